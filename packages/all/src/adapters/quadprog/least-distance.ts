// A strictly convex quadratic program as least squares with signs: Lawson and Hanson, "Solving Least Squares Problems".
import { boundedLeastSquares } from "#library";

/** Minimise ½xᵀDx − dᵀx with normals[i]·x ≥ b[i], where the first `equalities` hold with equality. */
export interface Program {
  D: Float64Array[];
  /** The rows of the lower triangle with D = LLᵀ. */
  L: Float64Array[];
  d: Float64Array;
  normals: Float64Array[];
  b: Float64Array;
  equalities: number;
}

export interface Candidate {
  x: Float64Array;
  rowDuals: Float64Array;
  iterations: number;
}

export function dot(u: Float64Array, v: Float64Array, length = u.length): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += u[k] * v[k];
  return sum;
}

/** L⁻¹v. */
export function forward(L: readonly Float64Array[], v: Float64Array): Float64Array {
  const x = v.slice();
  for (let i = 0; i < x.length; i++) x[i] = (x[i] - dot(L[i], x, i)) / L[i][i];
  return x;
}

/** L⁻ᵀv. */
export function backward(L: readonly Float64Array[], v: Float64Array): Float64Array {
  const x = v.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    const row = L[i];
    x[i] /= row[i];
    for (let k = 0; k < i; k++) x[k] -= row[k] * x[i];
  }
  return x;
}

/**
 * With v = Lᵀ(x − free), the task is the shortest v with cᵢ·v ≥ hᵢ, where cᵢ = L⁻¹·normals[i]. If u ≥ 0 brings
 * Σ uᵢ(cᵢ, hᵢ) nearest to (0, 1), the multipliers are u / (1 − h·u). Unlike an interior point, that gives the active
 * set exactly and x to rounding. The answer is unchecked, and meaningless if the program is infeasible.
 */
export function leastDistance({ L, normals, b, equalities }: Program, free: Float64Array): Candidate {
  const [n, m] = [free.length, b.length];
  const c = normals.map((normal) => forward(L, normal));
  const lengths = c.map((column) => Math.sqrt(dot(column, column)) || 1);
  const h = b.map((limit, i) => (limit - dot(normals[i], free)) / lengths[i]);
  // In units of the distance to the furthest violated constraint, so that 1 − h·u keeps its digits.
  const unit = h.reduce((most, distance, i) => Math.max(most, i < equalities ? Math.abs(distance) : distance), 0);
  if (unit === 0) return { x: free.slice(), rowDuals: new Float64Array(m), iterations: 0 };

  const rows = Array.from({ length: n }, (_, k) => h.map((_, i) => c[i][k] / lengths[i]));
  rows.push(h.map((distance) => distance / unit));
  const target = Float64Array.from(rows, (_, k) => (k === n ? 1 : 0));
  const lower = h.map((_, i) => (i < equalities ? -Infinity : 0));
  const { x: u, residual, iterations } = boundedLeastSquares(rows, target, { lower });
  const factor = -unit / residual[n];
  const step = backward(L, residual.subarray(0, n));
  return {
    x: free.map((entry, k) => entry + factor * step[k]),
    rowDuals: u.map((weight, i) => (factor * weight) / lengths[i]),
    iterations,
  };
}
