export function dot(x: Float64Array, y: Float64Array, from = 0): number {
  let sum = 0;
  for (let i = from; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

function largestMagnitude(x: Float64Array, from: number): number {
  let largest = 0;
  for (let i = from; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** A power of two near the largest entry, so that dividing by it is exact. It is 1 for a vector of zeros. */
export function unitOf(x: Float64Array, from = 0): number {
  const largest = largestMagnitude(x, from);
  return largest > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(largest))) : 1;
}

/** The Euclidean norm, safe from overflow and underflow of the squares. */
export function norm(x: Float64Array, from = 0): number {
  const unit = unitOf(x, from);
  let squares = 0;
  for (let i = from; i < x.length; i++) squares += (x[i] / unit) ** 2;
  return unit * Math.sqrt(squares);
}

export const least = (x: Float64Array): number => x.reduce((a, b) => Math.min(a, b), Infinity);
