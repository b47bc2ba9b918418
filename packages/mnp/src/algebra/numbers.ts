export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** For vectors in the solver's units, whose squares are in range. */
export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.max(lower, Math.min(value, upper));
}

/** The nearest power of two, by which scaling is exact. It and its reciprocal are normal numbers; 0 gives 1. */
export function powerOfTwoNear(magnitude: number): number {
  return magnitude > 0 ? 2 ** clamp(Math.round(Math.log2(magnitude)), -1022, 1022) : 1;
}
