import { solveIpm } from "@opt/ipm";
import { compress, lifted, norm, type SparseVector } from "../vectors.js";
import { reduceSupport } from "./caratheodory.js";
import type { Combination } from "./combination.js";

/** The share by which rounding in a reduction may lengthen the squared distance. */
const ROUNDING = 1e-9;

/** Rewrites the point with affinely independent atoms, so at most one more than the dimension. */
export function sparsifyByCaratheodory(hull: Combination): void {
  const support = hull.support();
  const unit = norm(hull.target) || 1;
  const vectors = support.map((k) => lifted(hull.atoms[k], 1 / unit, 1, hull.point.length + 1));
  const weights = support.map((k) => hull.weights[k]);
  hull.adopt(support, reduceSupport(vectors, weights), hull.squaredDistance() * (1 + ROUNDING));
}

/**
 * Goes as far towards the target as the hull allows, max { λ ≤ 1 : q + λ(target − q) ∈ conv(atoms) }, and makes the
 * weights basic. For a down-closed hull, q is the point cut off at the target, and need only be dominated.
 */
export function sparsifyByLp(hull: Combination, timeLimit: number): void {
  const { atoms, target } = hull;
  const dimension = target.length;
  const unit = norm(target) || 1;
  const residual = hull.residual();
  const columns: SparseVector[] = atoms.map(({ index, a }) => ({
    index: Int32Array.from([...index, dimension]),
    a: Float64Array.from([...a.map((entry) => entry / unit), 1]),
  }));
  columns.push({ index: Int32Array.from(residual.keys()), a: residual.map((entry) => -entry / unit) });
  const { start, index, values } = compress(columns);
  const rowLower = [...target.map((entry, j) => (entry - residual[j]) / unit), 1];
  const { x } = solveIpm(
    {
      sense: "maximize",
      c: columns.map((_, k) => (k === atoms.length ? 1 : 0)),
      A: { rows: dimension + 1, columns: columns.length, columnStart: start, rowIndex: index, values },
      rowLower,
      rowUpper: rowLower.map((value, j) => (hull.downClosed && j < dimension ? Infinity : value)),
      lower: 0,
      upper: columns.map((_, k) => (k === atoms.length ? 1 : Infinity)),
    },
    { tolerance: 1e-10, maxIterations: 100, timeLimit },
  );
  hull.adopt([...atoms.keys()], x, hull.squaredDistance());
  sparsifyByCaratheodory(hull);
}
