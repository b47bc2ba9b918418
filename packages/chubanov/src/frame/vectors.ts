/** αx + βy. */
export function mix(alpha: number, x: Float64Array, beta: number, y: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < out.length; i++) out[i] = alpha * x[i] + beta * y[i];
  return out;
}

export const scaled = (alpha: number, x: Float64Array): Float64Array => mix(alpha, x, 0, x);

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export const least = (x: Float64Array): number => x.reduce((a, b) => Math.min(a, b), Infinity);

export const greatest = (x: Float64Array): number => x.reduce((a, b) => Math.max(a, b), -Infinity);

export const maxNorm = (x: Float64Array): number => x.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** The totals of the positive entries and of the magnitudes of the negative ones. */
export function masses(x: Float64Array): { positive: number; negative: number } {
  let [positive, negative] = [0, 0];
  for (const entry of x) {
    if (entry > 0) positive += entry;
    else negative -= entry;
  }
  return { positive, negative };
}
