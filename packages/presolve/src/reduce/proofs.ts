import { extract, gather } from "./extract.js";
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

export function mayProve(work: Workspace): boolean {
  return !work.verdict && work.failedProofs < MOST_FAILED_PROOFS;
}

/** Gives the verdict `infeasible` if these row multipliers, once undone, pass the check on the original data. */
export function proveInfeasible(work: Workspace, multipliers: SparseRay): void {
  if (!mayProve(work)) return;
  const { original, history } = work;
  const remainder = extract(work);
  const farkasRay = toTransform(original, history, remainder).undoFarkasRay({
    rows: gather(toDense(multipliers, original.A.rows), remainder.rows),
    ...(original.G && { cones: new Float64Array(original.G.rows) }),
  });
  if (farkasError(original, farkasRay) <= GOOD_RAY) work.verdict = { status: "infeasible", farkasRay };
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
