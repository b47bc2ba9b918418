// Inequalities for   Σ aₖtₖ − s ≤ b,   with integers 0 ≤ tₖ ≤ uₖ and a continuous s ≥ 0.

export interface Knapsack {
  a: number[];
  /** The point to cut off, and the upper bounds. */
  t: number[];
  u: number[];
  b: number;
  /** The value of s, and the squared length of the coefficients that were summed into it. */
  s: number;
  sSquared: number;
}

/** Σ gₖtₖ − h·s ≤ side. */
export interface KnapsackCut {
  g: number[];
  h: number;
  side: number;
}

/** A right-hand side nearer than this to an integer gives a cut that is weak or badly scaled. */
const LEAST_FRACTION = 0.01;
const [MOST_DIVISORS, MOST_FLIPS] = [8, 12];

/** The distance by which the cut passes the point. */
export function efficacy({ t, s, sSquared }: Knapsack, { g, h, side }: KnapsackCut): number {
  let excess = -h * s - side;
  let squared = h * h * sSquared;
  for (let k = 0; k < g.length; k++) {
    excess += g[k] * t[k];
    squared += g[k] * g[k];
  }
  return excess / Math.sqrt(squared);
}

/** Mixed-integer rounding of the row over δ, after each `flipped` tₖ is replaced by uₖ − tₖ. */
export function roundedBy({ a, u, b }: Knapsack, delta: number, flipped: boolean[]): KnapsackCut | undefined {
  let beta = b;
  for (let k = 0; k < a.length; k++) if (flipped[k]) beta -= a[k] * u[k];
  beta /= delta;
  let side = Math.floor(beta);
  const part = beta - side;
  if (part < LEAST_FRACTION || part > 1 - LEAST_FRACTION || Math.abs(beta) > 1e8) return undefined;
  const g: number[] = [];
  for (let k = 0; k < a.length; k++) {
    const scaled = (flipped[k] ? -a[k] : a[k]) / delta;
    const floor = Math.floor(scaled);
    const rounded = floor + Math.max(0, scaled - floor - part) / (1 - part);
    g.push(flipped[k] ? -rounded : rounded);
    if (flipped[k]) side -= rounded * u[k];
  }
  return { g, h: 1 / (delta * (1 - part)), side };
}

/**
 * Marchand and Wolsey's search for the divisor and the complements that give the deepest rounding cut. It looks only at
 * the terms that are positive at the point, which are few.
 */
export function bestRounding(row: Knapsack): KnapsackCut | undefined {
  const part: Knapsack = { a: [], t: [], u: [], b: row.b, s: row.s, sSquared: row.sSquared };
  const places: number[] = [];
  const divisors: number[] = [];
  for (let k = 0; k < row.a.length; k++) {
    if (row.t[k] <= 1e-6) continue;
    places.push(k);
    part.a.push(row.a[k]);
    part.t.push(row.t[k]);
    part.u.push(row.u[k]);
    const size = Math.abs(row.a[k]);
    if (divisors.length < MOST_DIVISORS && !divisors.includes(size)) divisors.push(size);
  }
  const flipped = places.map(() => false);
  let [depth, divisor] = [0, 0];
  const improves = (delta: number): boolean => {
    const cut = delta > 1e-6 ? roundedBy(part, delta, flipped) : undefined;
    const own = cut ? efficacy(part, cut) : 0;
    if (!(own > depth + 1e-9)) return false;
    depth = own;
    divisor = delta;
    return true;
  };
  for (const delta of divisors) improves(delta);
  improves(1);
  improves(1 + Math.max(...divisors));
  if (depth === 0) return undefined;
  for (const delta of [divisor / 2, divisor / 4, divisor / 8]) improves(delta);
  const flips = row.a.map(() => false);
  for (let k = 0; k < Math.min(places.length, MOST_FLIPS); k++) {
    flipped[k] = part.u[k] < Infinity;
    flips[places[k]] = flipped[k] &&= improves(divisor);
  }
  return roundedBy(row, divisor, flips);
}

/** The superadditive lifting function of Gu, Nemhauser and Savelsbergh, for a minimal cover with falling weights. */
function coverLifting(weights: number[], excess: number): (z: number) => number {
  const rho = (h: number): number => Math.max(0, (weights[h] ?? 0) - weights[0] + excess);
  return (z) => {
    let h = 0;
    let sum = 0;
    while (h < weights.length && z > sum + weights[h] - excess + 1e-9 * z) sum += weights[h++];
    const ramp = h > 0 && rho(1) > 1e-9 * z ? Math.max(0, sum - excess + rho(h) - z) / rho(1) : 0;
    return h - ramp;
  };
}

/**
 * Marchand and Wolsey's lifting function for a cover beside a continuous variable, given the weights above the excess.
 */
function mixedLifting(weights: number[], excess: number): (z: number) => number {
  return (z) => {
    let h = 0;
    let sum = 0;
    while (h < weights.length - 1 && z > sum + weights[h]) sum += weights[h++];
    return h * excess + Math.max(0, z - (sum + weights[h] - excess));
  };
}

/** A lifted cover inequality, if all the integers are binary. Those with negative coefficients are complemented. */
export function liftedCover({ a, t, u, b, sSquared }: Knapsack): KnapsackCut | undefined {
  const items: { k: number; weight: number; missing: number }[] = [];
  let excess = -b;
  for (let k = 0; k < a.length; k++) {
    if (u[k] !== 1) return undefined;
    if (a[k] < 0) excess += a[k];
    const missing = a[k] < 0 ? t[k] : 1 - t[k];
    if (missing < 1 - 1e-6) items.push({ k, weight: Math.abs(a[k]), missing });
  }
  if (excess > 0) return undefined;
  const margin = 1e-6 * Math.max(1, -excess);
  items.sort((p, q) => p.missing / p.weight - q.missing / q.weight || q.weight - p.weight);
  let count = 0;
  while (count < items.length && excess <= margin) excess += items[count++].weight;
  if (excess <= margin) return undefined;
  const isMixed = sSquared > 0;
  // Without a continuous part the cover must be minimal.
  const cover = items
    .slice(0, count)
    .reverse()
    .filter(({ weight }) => {
      if (isMixed || excess - weight <= margin) return true;
      excess -= weight;
      return false;
    });
  const weights = cover.map(({ weight }) => weight).sort((p, q) => q - p);
  if (isMixed && weights[0] <= excess) return undefined;
  const lift = isMixed
    ? mixedLifting(
        weights.filter((weight) => weight > excess),
        excess,
      )
    : coverLifting(weights, excess);
  const g = a.map((value) => lift(Math.abs(value)));
  let side = isMixed ? -excess : -1;
  for (const { k, weight } of cover) {
    g[k] = isMixed ? Math.min(weight, excess) : 1;
    side += g[k];
  }
  for (let k = 0; k < a.length; k++) {
    if (a[k] > 0) continue;
    side -= g[k];
    g[k] = -g[k];
  }
  return { g, h: Number(isMixed), side };
}
