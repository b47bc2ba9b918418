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
