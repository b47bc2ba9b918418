import { solveSimplex } from "@opt/simplex";

export const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));

/** A small program with boxed integers first, then continuous columns. Most are feasible. */
export function smallProgram(random, integers, continuous) {
  const n = integers + continuous;
  const areBinary = random.chance(0.5);
  const lower = list(n, (j) => (j < integers && areBinary ? 0 : random.integer(-2, 0)));
  const upper = lower.map(
    (least, j) => least + (j >= integers ? random.integer(2, 20) : areBinary ? 1 : random.integer(1, 3)),
  );
  const point = lower.map((least, j) => random.integer(least, upper[j]));
  const grain = random.chance(0.3) ? 10 : 1;
  const A = list(random.integer(1, 6), () => list(n, () => (random.chance(0.7) ? random.integer(-20, 30) / grain : 0)));
  for (let j = integers; j < n; j++) {
    if (random.chance(0.5)) upper[j] = Infinity;
    const by = random.integer(0, integers - 1);
    A.push(list(n, (k) => (k === j ? 1 : k === by ? -random.integer(3, 25) : 0)));
  }
  const sides = A.map((row, i) => {
    const value = row.reduce((sum, a, j) => sum + a * point[j], 0);
    if (i >= A.length - continuous) return [-Infinity, Math.max(0, value)];
    const [below, above] = [value - random.integer(-1, 15) / grain, value + random.integer(1, 15) / grain];
    return [
      [-Infinity, above],
      [-Infinity, above],
      [below, Infinity],
      [below, above],
      [value, value],
    ][random.integer(0, 4)];
  });
  return {
    sense: random.chance(0.5) ? "minimize" : "maximize",
    c: list(n, () => random.integer(-20, 20) / grain),
    offset: random.integer(-5, 5) / 4,
    A,
    rowLower: sides.map(([least]) => least),
    rowUpper: sides.map(([, most]) => most),
    lower,
    upper,
    integer: list(n, (j) => j < integers),
  };
}

/** Every vector of integers between the bounds. */
export function* pointsOf(lower, upper) {
  if (lower.length === 0) yield [];
  else {
    for (const rest of pointsOf(lower.slice(1), upper.slice(1)))
      for (let value = lower[0]; value <= upper[0]; value++) yield [value, ...rest];
  }
}

export const dot = (a, x) => a.reduce((sum, entry, j) => sum + entry * x[j], 0);

/** The optimum of a `smallProgram`, by trying every value of its integers. */
export function enumerate({ integer, ...problem }) {
  const { A, c, lower, upper, rowLower, rowUpper, offset } = problem;
  const count = integer.filter(Boolean).length;
  const sign = problem.sense === "maximize" ? -1 : 1;
  let best = Infinity;
  for (const x of pointsOf(lower.slice(0, count), upper.slice(0, count))) {
    if (count < c.length) {
      const fixed = (bounds) => [...x, ...bounds.slice(count)];
      best = Math.min(best, sign * solveSimplex({ ...problem, lower: fixed(lower), upper: fixed(upper) }).objective);
    } else if (A.every((row, i) => dot(row, x) >= rowLower[i] - 1e-9 && dot(row, x) <= rowUpper[i] + 1e-9)) {
      best = Math.min(best, sign * (dot(c, x) + offset));
    }
  }
  return sign * best;
}

/**
 * Lot sizing: to make anything in a period costs a set-up, through the row  make ≤ bigM·setUp.  The columns are the set-ups,
 * the amounts and the stocks. The optimum is from Wagner and Whitin's recursion.
 */
export function lotSizing(random, periods, bigM) {
  const [demand, setUp, holding] = [40, 200, 3].map((most) => list(periods, () => random.integer(1, most)));
  const row = (entries) => list(3 * periods, (j) => entries[j] ?? 0);
  const [make, stock] = [periods, 2 * periods];
  const problem = {
    c: [...setUp, ...list(periods, () => 0), ...holding],
    A: [
      ...list(periods, (t) => row({ [make + t]: 1, [stock + t]: -1, ...(t > 0 && { [stock + t - 1]: 1 }) })),
      ...list(periods, (t) => row({ [make + t]: 1, [t]: -bigM })),
    ],
    rowLower: [...demand, ...list(periods, () => -Infinity)],
    rowUpper: [...demand, ...list(periods, () => 0)],
    lower: 0,
    upper: list(3 * periods, (j) => (j < periods ? 1 : Infinity)),
    integer: list(3 * periods, (j) => j < periods),
  };
  const best = [0, ...list(periods, () => Infinity)];
  for (let first = 0; first < periods; first++) {
    for (let last = first, cost = setUp[first], rate = 0; last < periods; rate += holding[last++]) {
      cost += rate * demand[last];
      best[last + 1] = Math.min(best[last + 1], best[first] + cost);
    }
  }
  return { problem, objective: best[periods] };
}

/**
 * Jobs on one machine, with a big-M pair of rows for the order of each two. Smith's rule gives the least weighted sum
 * of starts.
 */
export function sequencing(random, jobs, bigM) {
  const [length, weight] = [0, 1].map(() => list(jobs, () => random.integer(1, 9)));
  const pairs = list(jobs, (i) => list(i, (j) => [i, j])).flat();
  const row = (entries) => list(jobs + pairs.length, (j) => entries[j] ?? 0);
  const problem = {
    c: row(weight),
    A: pairs.flatMap(([i, j], k) => [
      row({ [i]: 1, [j]: -1, [jobs + k]: bigM }),
      row({ [j]: 1, [i]: -1, [jobs + k]: -bigM }),
    ]),
    rowUpper: pairs.flatMap(([i, j]) => [bigM - length[i], -length[j]]),
    lower: 0,
    upper: list(jobs + pairs.length, (j) => (j < jobs ? Infinity : 1)),
    integer: list(jobs + pairs.length, (j) => j >= jobs),
  };
  let [time, objective] = [0, 0];
  for (const j of list(jobs, (k) => k).sort((a, b) => length[a] / weight[a] - length[b] / weight[b])) {
    objective += weight[j] * time;
    time += length[j];
  }
  return { problem, objective };
}

/** Equality knapsacks with penalised slacks: solutions are easy to find, and the optimum is hard to prove. */
export function marketSplit(random, rows, columns) {
  const weights = list(rows, () => list(columns, () => random.integer(0, 99)));
  const half = weights.map((row) => Math.floor(row.reduce((sum, a) => sum + a) / 2));
  const each = (ofBinary, ofSlack) => list(columns + 2 * rows, (j) => (j < columns ? ofBinary : ofSlack));
  const A = weights.map((row, i) => [...row, ...list(2 * rows, (k) => (k >> 1 === i ? (k & 1 ? 1 : -1) : 0))]);
  return {
    c: each(0, 1),
    offset: 1,
    A,
    rowLower: half,
    rowUpper: half,
    lower: 0,
    upper: each(1, Infinity),
    integer: each(true, false),
  };
}

/** Small rows that binaries switch off through `bigM`. Any constant from 1e4 up gives the same solutions. */
export function switched(random, bigM) {
  const [switches, amounts] = [random.integer(1, 4), random.integer(1, 3)];
  const both = (ofSwitch, ofAmount) => [...list(switches, ofSwitch), ...list(amounts, ofAmount)];
  const A = list(random.integer(1, 6), () =>
    both(
      () => (random.chance(0.4) ? bigM * random.integer(-1, 1) : 0),
      () => random.integer(-3, 6),
    ),
  );
  return {
    c: both(
      () => random.integer(-9, 9),
      () => random.integer(1, 9),
    ),
    offset: 0,
    A,
    rowUpper: A.map((row) => random.integer(-20, 20) / 4 + bigM * row.filter((a) => a === bigM).length),
    lower: both(
      () => 0,
      () => random.integer(0, 2),
    ),
    upper: both(
      () => 1,
      () => Infinity,
    ),
    integer: both(
      () => true,
      () => false,
    ),
  };
}
