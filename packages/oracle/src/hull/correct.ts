import { nnls } from "@opt/mnp";
import { compress, dot, lifted, norm, type SparseVector, sparseDot } from "../vectors.js";
import type { Combination } from "./combination.js";

/** An atom is worth adding if it promises more than this share of the squared distance. */
const WORTHWHILE = 1e-6;

/**
 * Moves to the point of conv(members) that is nearest to the target t, and says whether that was progress.
 * The weights are proportional to the μ ≥ 0 that minimises ‖Σμₖ(aₖ − t) − s‖² + (1 − Σμₖ)², where s ≥ 0 for a
 * down-closed hull, and s = 0 otherwise.
 */
function projectOnto(hull: Combination, members: readonly number[]): boolean {
  const { atoms, target, point, weights } = hull;
  const rows = target.length + 1;
  const unit = norm(target) || 1;
  const everyRow = Int32Array.from({ length: rows }, (_, i) => i);
  const columns: SparseVector[] = members.map((k) => {
    const a = lifted(atoms[k], 1 / unit, 1, rows);
    for (let j = 0; j < target.length; j++) a[j] -= target[j] / unit;
    return { index: everyRow, a };
  });
  const x = members.map((k) => weights[k]);
  for (let j = 0; hull.downClosed && j < target.length; j++) {
    columns.push({ index: everyRow.subarray(j, j + 1), a: Float64Array.of(-1) });
    x.push(Math.max(0, point[j] - target[j]) / unit);
  }
  const { start, index, values } = compress(columns);
  const b = new Float64Array(rows).fill(1, rows - 1);
  const A = { rows, columns: columns.length, columnStart: start, rowIndex: index, values };
  return hull.adopt(members, nnls(A, b, { start: { x }, tolerance: 1e-15 }).x, hull.squaredDistance());
}

/** The weightless atoms a with ⟨t − q, a − q⟩ > 0, best first, and no more than a projection could use. */
function promisingAtoms(hull: Combination): number[] {
  const residual = hull.residual();
  const level = dot(residual, hull.point) + WORTHWHILE * dot(residual, residual);
  const gains = hull.atoms.map((atom, k) => (hull.weights[k] > 0 ? 0 : sparseDot(atom, residual) - level));
  return [...gains.keys()]
    .filter((k) => gains[k] > 0)
    .sort((k, l) => gains[l] - gains[k])
    .slice(0, residual.length + 1);
}

/** Projects the target on the hull of the atoms that have weight and the first `permanent` ones. */
export function correctPartially(hull: Combination, permanent: number): void {
  const members = [...hull.atoms.keys()].filter((k) => k < permanent || hull.weights[k] > 0);
  projectOnto(hull, members);
}

/** Projects the target on the hull of all atoms. Most are of no use, so they enter only as their gains call for it. */
export function correctFully(hull: Combination): void {
  let entering = promisingAtoms(hull);
  while (projectOnto(hull, [...hull.support(), ...entering])) {
    entering = promisingAtoms(hull);
    if (entering.length === 0) return;
  }
}
