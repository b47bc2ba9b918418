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
const MOST_DIVISORS = 8;

/** The distance by which the cut passes the point. */
export function efficacy({ t, s, sSquared }: Knapsack, { g, h, side }: KnapsackCut): number {
  let [excess, squared] = [-h * s - side, h * h * sSquared];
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

/** Marchand and Wolsey's search for the divisor and the complements that give the deepest rounding cut. */
export function bestRounding(row: Knapsack): KnapsackCut | undefined {
  const { a, t, u } = row;
  const inside = [...a.keys()].filter((k) => t[k] > 1e-6 && t[k] < u[k] - 1e-6);
  const flipped = a.map(() => false);
  let best: KnapsackCut | undefined;
  let [depth, divisor] = [0, 0];
  const improves = (delta: number): boolean => {
    const cut = delta > 1e-6 ? roundedBy(row, delta, flipped) : undefined;
    const own = cut ? efficacy(row, cut) : 0;
    if (!(own > depth + 1e-9)) return false;
    [best, depth, divisor] = [cut, own, delta];
    return true;
  };
  const sizes = [...new Set(inside.map((k) => Math.abs(a[k])))].slice(0, MOST_DIVISORS);
  for (const delta of new Set([...sizes, 1, 1 + Math.max(0, ...sizes)])) improves(delta);
  if (!best) return undefined;
  for (const delta of [divisor / 2, divisor / 4, divisor / 8]) improves(delta);
  for (const k of inside.slice(0, 20)) {
    if (u[k] === Infinity) continue;
    flipped[k] = true;
    flipped[k] = improves(divisor);
  }
  return best;
}

/** The superadditive lifting function of Gu, Nemhauser and Savelsbergh, for a minimal cover with falling weights. */
function coverLifting(weights: number[], excess: number): (z: number) => number {
  const rho = (h: number): number => Math.max(0, (weights[h] ?? 0) - weights[0] + excess);
  return (z) => {
    let [h, sum] = [0, 0];
    while (h < weights.length && z > sum + weights[h] - excess + 1e-9 * z) sum += weights[h++];
    const ramp = h > 0 && rho(1) > 1e-9 * z ? Math.max(0, sum - excess + rho(h) - z) / rho(1) : 0;
    return h - ramp;
  };
}

/** Marchand and Wolsey's lifting function for a cover beside a continuous variable, given the weights above the excess. */
function mixedLifting(weights: number[], excess: number): (z: number) => number {
  return (z) => {
    let [h, sum] = [0, 0];
    while (h < weights.length - 1 && z > sum + weights[h]) sum += weights[h++];
    return h * excess + Math.max(0, z - (sum + weights[h] - excess));
  };
}

/** A lifted cover inequality, if all the integers are binary. */
export function liftedCover({ a, t, u, b, sSquared }: Knapsack): KnapsackCut | undefined {
  if (u.some((most) => most !== 1)) return undefined;
  const weight = a.map(Math.abs);
  const level = t.map((value, k) => (a[k] < 0 ? 1 - value : value));
  let excess = a.reduce((sum, value) => sum + Math.min(0, value), -b);
  const margin = 1e-6 * Math.max(1, -excess);
  if (excess > 0) return undefined;
  const order = [...a.keys()].filter((k) => level[k] > 1e-6);
  order.sort((p, q) => (1 - level[p]) / weight[p] - (1 - level[q]) / weight[q] || weight[q] - weight[p]);
  const cover = new Set<number>();
  for (const k of order) {
    if (excess > margin) break;
    cover.add(k);
    excess += weight[k];
  }
  if (excess <= margin) return undefined;
  const isMixed = sSquared > 0;
  for (const k of isMixed ? [] : [...cover].sort((p, q) => level[p] - level[q])) {
    if (excess - weight[k] <= margin) continue;
    cover.delete(k);
    excess -= weight[k];
  }
  const weights = [...cover].map((k) => weight[k]).sort((p, q) => q - p);
  const heavy = weights.filter((w) => w > excess);
  if (isMixed && heavy.length === 0) return undefined;
  const lift = isMixed ? mixedLifting(heavy, excess) : coverLifting(weights, excess);
  let side = isMixed ? weights.reduce((sum, w) => sum + Math.min(w, excess), -excess) : cover.size - 1;
  const g = weight.map((w, k) => {
    const lifted = cover.has(k) ? (isMixed ? Math.min(w, excess) : 1) : lift(w);
    if (a[k] < 0) side -= lifted;
    return a[k] < 0 ? -lifted : lifted;
  });
  return { g, h: Number(isMixed), side };
}
