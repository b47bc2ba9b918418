import type { CanonicalProblem } from "@opt/core";
import { extract, gather } from "./extract.js";
import { CLEAR } from "./tolerances.js";
import { directionError, farkasError, GOOD_RAY, toTransform } from "./undo.js";
import type { Workspace } from "./workspace.js";

/** An attempt costs a walk over the whole problem, so after this many failures the solver is left to decide. */
const MOST_FAILED_PROOFS = 4;

/** A ray of the problem as it now stands, as pairs of an index and a value. */
type SparseRay = Iterable<readonly [index: number, value: number]>;

function toDense(ray: SparseRay, length: number): Float64Array {
  const dense = new Float64Array(length);
  for (const [index, value] of ray) dense[index] = value;
  return dense;
}

function withLooserBounds(problem: CanonicalProblem): CanonicalProblem {
  const loosen = (bounds: Float64Array, side: number): Float64Array =>
    bounds.map((bound) => bound + side * CLEAR * Math.abs(bound));
  return {
    ...problem,
    lower: loosen(problem.lower, -1),
    upper: loosen(problem.upper, 1),
    rowLower: loosen(problem.rowLower, -1),
    rowUpper: loosen(problem.rowUpper, 1),
  };
}

export function mayProve(work: Workspace): boolean {
  return !work.verdict && work.failedProofs < MOST_FAILED_PROOFS;
}

/** Gives the verdict `infeasible` if these row multipliers, once undone, pass the check with room to spare. */
export function proveInfeasible(work: Workspace, multipliers: SparseRay): void {
  if (!mayProve(work)) return;
  const { original, history } = work;
  const remainder = extract(work);
  const farkasRay = toTransform(original, history, remainder).undoFarkasRay({
    rows: gather(toDense(multipliers, original.A.rows), remainder.rows),
    ...(original.G && { cones: new Float64Array(original.G.rows) }),
  });
  const isClear = farkasError(withLooserBounds(original), farkasRay) <= GOOD_RAY;
  if (isClear) work.verdict = { status: "infeasible", farkasRay };
  else work.failedProofs++;
}

/** Gives the verdict `no-optimum` if this direction, once undone, passes the check on the original data. */
export function proveNoOptimum(work: Workspace, direction: SparseRay): void {
  if (!mayProve(work)) return;
  const { original, history } = work;
  const remainder = extract(work);
  const reduced = gather(toDense(direction, original.A.columns), remainder.columns);
  const ray = toTransform(original, history, remainder).undoDirection(reduced);
  if (directionError(original, ray) <= GOOD_RAY) work.verdict = { status: "no-optimum", ray };
  else work.failedProofs++;
}
