import { Subspace } from "./subspace.js";
import { ExactVector, type Indices, range, without } from "./vector.js";

/** d/W, the shortest point of W + d. It is (u, Tᵀu) with (I + TTᵀ)u = d_B + T·d_N. */
export function leastNormPoint(W: Subspace, d: ExactVector): ExactVector {
  const { basic, determinant } = W.tableau;
  const point = W.basicPoint(d);
  if (point.isZero) return point;
  const m = basic.length;
  const rows = basic.map((_, i) => W.row(i));
  const square = determinant * determinant;
  const equations = rows.map((row, i) => {
    W.poll();
    const gram = rows.map((other, h) => row.reduce((sum, entry, k) => sum + entry * other[k], h === i ? square : 0n));
    return [...gram, -square * point.numerators[basic[i]]];
  });
  // By Cauchy and Binet the square also makes every minor of I + TTᵀ whole, so the pivots' numbers stay that short.
  const names = { basic: range(m + 1, 2 * m + 1), nonbasic: range(0, m + 1) };
  const tableau = { ...names, rows: equations, scales: rows.map(() => square), determinant: square };
  const solution = new Subspace(2 * m + 1, tableau, W.poll).prefer(new Set(range(0, m))).circuit(m);
  const u = new Array<bigint>(W.size).fill(0n);
  for (const [i, j] of basic.entries()) u[j] = solution.numerators[i];
  return W.completeDual(ExactVector.of(u, solution.denominator * point.denominator));
}

/**
 * A vector of W that equals p on `fixed`, and elsewhere uses only independent columns. So its support is minimal, and
 * it is a sum of circuits: ‖lift‖∞ ≤ κ‖p‖₁. There must be one, that is, p ∈ π_fixed(W).
 */
export function basicLift(W: Subspace, fixed: Indices, p: ExactVector): ExactVector {
  return W.prefer(without(W.ground, fixed)).complete(p.on(fixed));
}

/** The shortest vector of W that equals p on `fixed`. It obeys the same bound. */
export function leastNormLift(W: Subspace, fixed: Indices, p: ExactVector): ExactVector {
  const rest = basicLift(W, fixed, p).off(fixed);
  return p.on(fixed).plus(leastNormPoint(W.restrict(without(W.ground, fixed)), rest));
}
