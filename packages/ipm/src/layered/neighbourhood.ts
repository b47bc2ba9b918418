/** A point of a linear program in the form Ax = b, Aᵀy + s = c. */
export interface PrimalDual {
  x: Float64Array;
  y: Float64Array;
  s: Float64Array;
}

export const meanGap = ({ x, s }: PrimalDual): number => x.reduce((sum, xj, j) => sum + xj * s[j], 0) / x.length;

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
 * products are α²(x⁺s⁺ + r(xs⁺ + x⁺s) + r²xs), so the exit is the largest root of a quartic in r, and long steps lose no digits.
 */
export function shareLeft(from: PrimalDual, to: PrimalDual, radius: number): number {
  const { x, s } = from;
  const mu = meanGap(from);
  const terms = [
    x.map((_, j) => (to.x[j] * to.s[j]) / mu),
    x.map((_, j) => (x[j] * to.s[j] + to.x[j] * s[j]) / mu),
    x.map((_, j) => (x[j] * s[j]) / mu),
  ];
  const means = terms.map((term) => term.reduce((sum, entry) => sum + entry, 0) / x.length);
  const quartic = [0, 0, 0, 0, 0];
  for (let p = 0; p < 3; p++) {
    for (let q = 0; q < 3; q++) {
      let sum = -(radius ** 2) * means[p] * means[q];
      for (let j = 0; j < x.length; j++) sum += (terms[p][j] - means[p]) * (terms[q][j] - means[q]);
      quartic[p + q] += sum;
    }
  }
  if (!(quartic[4] < 0)) return 1;
  const r = signChanges(quartic, LEAST_LEFT, 1 / LEAST_LEFT).at(-1) ?? LEAST_LEFT;
  return r / (1 + r);
}

/** The point with that share of the way still to go. */
export function between(from: PrimalDual, to: PrimalDual, left: number): PrimalDual {
  const mix = (key: keyof PrimalDual): Float64Array => to[key].map((end, j) => (1 - left) * end + left * from[key][j]);
  return { x: mix("x"), y: mix("y"), s: mix("s") };
}
