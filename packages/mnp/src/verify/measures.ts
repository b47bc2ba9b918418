// The checkers' own arithmetic, which no solver uses.

/** A check allows this many times the tolerance. */
export const ALLOWANCE = 100;
/** The rounding error allowed in a sum, as a share of the magnitudes of its terms. */
export const ROUNDING = 32 * Number.EPSILON;

export function largestOf(values: Float64Array, from = 0, to = values.length): number {
  let largest = 0;
  for (let k = from; k < to; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
  return largest;
}

/** The Euclidean length, without overflow or underflow on the way. */
export function lengthOf(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] * values[k];
  if (sum > 1e-200 && sum < 1e200) return Math.sqrt(sum);
  const unit = largestOf(values);
  if (unit === 0) return sum;
  sum = 0;
  for (let k = 0; k < values.length; k++) sum += (values[k] / unit) ** 2;
  return unit * Math.sqrt(sum);
}

/** The part of a violation that rounding does not explain, relative to a magnitude. NaN counts as infinite. */
export function excess(violation: number, rounding: number, magnitude: number): number {
  if (violation <= rounding) return 0;
  const share = (violation - rounding) / magnitude;
  return Number.isNaN(share) ? Infinity : share;
}
