import type { CanonicalProblem, Cone, FarkasRay, SparseMatrix } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { concatenate } from "@opt/linalg/internal";
import type { Task } from "./task.js";

/** Entries below these shares of the largest are tried as noise. */
const NOISE_LEVELS = [1e-13, 1e-10, 1e-7, 1e-4];

/** More than any entry can change as the noise is removed. */
const slackOf = (ray: Float64Array): number =>
  2 * Math.max(...NOISE_LEVELS) * ray.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/**
 * An iterative method's ray has noise where the true one has zeros, and a sum of nothing but noise cancels to no
 * digits. So the ray is offered with more and more of its small entries removed, until `accepted` says that one will
 * do.
 */
function offerCleaned(ray: Float64Array, accepted: (ray: Float64Array) => boolean): boolean {
  const largest = ray.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  if (!(largest > 0 && largest < Infinity)) return false;
  let support = -1;
  for (const level of NOISE_LEVELS) {
    const cleaned = ray.map((entry) => (Math.abs(entry) > level * largest ? entry / largest : 0));
    const size = cleaned.reduce((count, entry) => count + Number(entry !== 0), 0);
    if (size !== support && accepted(cleaned)) return true;
    support = size;
  }
  return false;
}

/** A semidefinite matrix has zeros in the whole row and column of a zero on its diagonal. */
function clearEmptyRows(cones: readonly Cone[], z: Float64Array): Float64Array {
  let at = 0;
  for (const cone of cones) {
    if (cone.type === "semidefinite") {
      const isEmpty = (i: number): boolean => z[at + (i * (i + 3)) / 2] === 0;
      for (let i = 0, k = at; i < cone.order; i++, k++) {
        for (let j = 0; j < i; j++, k++) if (isEmpty(i) || isEmpty(j)) z[k] = 0;
      }
    }
    at += coneSize(cone);
  }
  return z;
}

/** Whether Aᵀy asks for a bound that some column lacks, by more than removing all the noise could mend. */
function lacksBound({ A, lower, upper }: CanonicalProblem, y: Float64Array): boolean {
  const slack = slackOf(y);
  for (let j = 0; j < A.columns; j++) {
    let [sum, length] = [0, 0];
    for (let k = A.columnStart[j], end = A.columnStart[j + 1]; k < end; k++) {
      sum += A.values[k] * y[A.rowIndex[k]];
      length += Math.abs(A.values[k]);
    }
    if (Math.abs(sum) > slack * length && !Number.isFinite(sum < 0 ? lower[j] : upper[j])) return true;
  }
  return false;
}

/** Returns whether the referee took the multipliers as proof of infeasibility. */
export function offerFarkasRay({ problem, referee }: Task, { rows, cones = new Float64Array(0) }: FarkasRay): boolean {
  if (!problem.cones && lacksBound(problem, rows)) return false;
  return offerCleaned(concatenate(rows, cones), (cleaned) =>
    referee.offerFarkasRay({
      rows: cleaned.slice(0, rows.length),
      ...(problem.cones && { cones: clearEmptyRows(problem.cones, cleaned.slice(rows.length)) }),
    }),
  );
}

/**
 * Whether M·direction has an entry on a closed side that removing all the noise could not mend. It spares the referee's
 * time.
 */
function isBlocked(
  M: SparseMatrix,
  direction: Float64Array,
  isClosed: (row: number, change: number) => boolean,
): boolean {
  const [change, length] = [new Float64Array(M.rows), new Float64Array(M.rows)];
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j], end = M.columnStart[j + 1]; k < end; k++) {
      change[M.rowIndex[k]] += M.values[k] * direction[j];
      length[M.rowIndex[k]] += Math.abs(M.values[k]);
    }
  }
  const slack = slackOf(direction);
  return change.some((entry, i) => Math.abs(entry) > slack * length[i] && isClosed(i, entry));
}

/** Returns whether the referee now holds an improving ray. */
export function offerDirection({ problem, referee }: Task, direction: Float64Array): boolean {
  const { A, Q, lower, upper, rowLower, rowUpper } = problem;
  const open = direction.map((entry, j) => (Number.isFinite(entry > 0 ? upper[j] : lower[j]) ? 0 : entry));
  const isClosed = (i: number, change: number): boolean => Number.isFinite(change > 0 ? rowUpper[i] : rowLower[i]);
  if ((Q && isBlocked(Q, open, () => true)) || isBlocked(A, open, isClosed)) return referee.hasRay;
  return offerCleaned(open, (cleaned) => referee.offerDirection(cleaned) || referee.hasRay);
}
