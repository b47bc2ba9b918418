// Work on the support is O(n·|S|) an iteration, against O(n·m) for a pass, so it stays in JavaScript.

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += x[j] * y[j];
  return sum;
}

export function norm(x: ArrayLike<number>): number {
  return Math.sqrt(dot(x, x));
}

export function distance(x: readonly number[], y: readonly number[]): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += (x[j] - y[j]) * (x[j] - y[j]);
  return Math.sqrt(sum);
}

/** y ← y + αx. */
export function addMultiple(y: number[], alpha: number, x: readonly number[]): void {
  for (let j = 0; j < y.length; j++) y[j] += alpha * x[j];
}

export function difference(x: readonly number[], y: readonly number[]): number[] {
  const result = x.slice();
  addMultiple(result, -1, y);
  return result;
}

export function scaled(alpha: number, x: readonly number[]): number[] {
  const result = x.slice();
  for (let j = 0; j < result.length; j++) result[j] *= alpha;
  return result;
}

export function sum(x: readonly number[]): number {
  return x.reduce((total, entry) => total + entry, 0);
}

export function zeros(length: number): number[] {
  // Starting from a fraction gives every vector the same packed representation, which keeps the loops above fast.
  const result = length > 0 ? [0.5] : [];
  for (let j = 0; j < length; j++) result[j] = 0;
  return result;
}
