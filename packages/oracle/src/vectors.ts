export interface SparseVector {
  index: Int32Array;
  a: Float64Array;
}

export function dot(u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < u.length; j++) sum += u[j] * v[j];
  return sum;
}

/** The Euclidean norm, safe from overflow and underflow of the squares. */
export function norm(v: Float64Array): number {
  let largest = 0;
  for (let j = 0; j < v.length; j++) largest = Math.max(largest, Math.abs(v[j]));
  if (largest === 0) return 0;
  let sum = 0;
  for (let j = 0; j < v.length; j++) sum += (v[j] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

export function sparseDot({ index, a }: SparseVector, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += a[k] * x[index[k]];
  return sum;
}

/** out ← out + factor·v. */
export function addMultiple(out: Float64Array, factor: number, { index, a }: SparseVector): void {
  for (let k = 0; k < index.length; k++) out[index[k]] += factor * a[k];
}

/** The dense vector (factor·v, last), of `length` entries. */
export function lifted(v: SparseVector, factor: number, last: number, length: number): Float64Array {
  const dense = new Float64Array(length);
  addMultiple(dense, factor, v);
  dense[length - 1] = last;
  return dense;
}

/** Vectors as the lines of a compressed matrix, be they its rows or its columns. */
export function compress(lines: readonly SparseVector[]): {
  start: Int32Array;
  index: Int32Array;
  values: Float64Array;
} {
  const start = new Int32Array(lines.length + 1);
  for (const [k, line] of lines.entries()) start[k + 1] = start[k] + line.index.length;
  const index = new Int32Array(start[lines.length]);
  const values = new Float64Array(index.length);
  for (const [k, line] of lines.entries()) {
    index.set(line.index, start[k]);
    values.set(line.a, start[k]);
  }
  return { start, index, values };
}
