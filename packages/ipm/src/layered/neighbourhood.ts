/** A point of a linear program in the form Ax = b, Aᵀy + s = c. */
export interface PrimalDual {
  x: Float64Array;
  y: Float64Array;
  s: Float64Array;
}

export function dot(u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < u.length; j++) sum += u[j] * v[j];
  return sum;
}

/** own·u + factor·v. */
export function plus(u: Float64Array, v: Float64Array, factor = 1, own = 1): Float64Array<ArrayBuffer> {
  const sum = new Float64Array(u.length);
  for (let j = 0; j < u.length; j++) sum[j] = own * u[j] + factor * v[j];
  return sum;
}

export const meanGap = ({ x, s }: PrimalDual): number => dot(x, s) / x.length;

/** The end of a direction is known only to rounding, so no step leaves less than this share of the way. */
const LEAST_LEFT = 1e-12;

/** Where a polynomial, by rising powers, changes sign between `low` > 0 and `high`, in rising order. */
function signChanges(polynomial: number[], low: number, high: number): number[] {
  if (polynomial.length < 2) return [];
  const isPositive = (r: number): boolean => polynomial.reduceRight((sum, c) => sum * r + c) > 0;
  const derivative = polynomial.slice(1).map((c, k) => (k + 1) * c);
  const knots = [low, ...signChanges(derivative, low, high), high];
  return knots.slice(1).flatMap((right, k) => {
    let left = knots[k];
    if (isPositive(left) === isPositive(right)) return [];
    for (let halving = 0; halving < 50; halving++) {
      const middle = Math.sqrt(left * right);
      if (isPositive(middle) === isPositive(left)) left = middle;
      else right = middle;
    }
    return [right];
  });
}

/**
 * 1 − α at the first exit from ‖xs/μ − e‖ ≤ `radius`, on the way from one point to another. With r = (1 − α)/α the
 * products are α²(x⁺s⁺ + r(xs⁺ + x⁺s) + r²xs), so the exit is the largest root of a quartic in r, and long steps lose
 * no digits.
 */
export function shareLeft(from: PrimalDual, to: PrimalDual, radius: number): number {
  const { x, s } = from;
  const n = x.length;
  const mu = meanGap(from);
  const means = [meanGap(to) / mu, (dot(x, to.s) + dot(to.x, s)) / (n * mu), 1];
  const quartic = new Float64Array(5);
  const addSquare = (weight: number, a: number, b: number, c: number): void => {
    quartic[0] += weight * a * a;
    quartic[1] += weight * 2 * a * b;
    quartic[2] += weight * (2 * a * c + b * b);
    quartic[3] += weight * 2 * b * c;
    quartic[4] += weight * c * c;
  };
  addSquare(-(radius ** 2), means[0], means[1], 1);
  for (let j = 0; j < n; j++) {
    const mixed = x[j] * to.s[j] + to.x[j] * s[j];
    addSquare(1, (to.x[j] * to.s[j]) / mu - means[0], mixed / mu - means[1], (x[j] * s[j]) / mu - 1);
  }
  if (!(quartic[4] < 0)) return 1;
  const r = signChanges([...quartic], LEAST_LEFT, 1 / LEAST_LEFT).at(-1) ?? LEAST_LEFT;
  return r / (1 + r);
}

/** The point with that share of the way still to go. */
export function between(from: PrimalDual, to: PrimalDual, left: number): PrimalDual {
  const mix = (key: keyof PrimalDual): Float64Array => plus(to[key], from[key], left, 1 - left);
  return { x: mix("x"), y: mix("y"), s: mix("s") };
}
