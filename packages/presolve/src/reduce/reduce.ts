import type { CanonicalProblem } from "@opt/core";
import { INFINITE_BOUND } from "@opt/core/internal";
import type { Transform } from "../transform.js";
import { extract } from "./extract.js";
import { applyReductions } from "./schedule.js";
import { toTransform } from "./undo.js";
import { type Verdict, Workspace } from "./workspace.js";

/** A smaller problem with the same sense and optimal objective, or a proof that the original has no optimum. */
export type Presolved = ({ status: "reduced" } & Transform) | Verdict;

/** Extreme data can lead to numbers that a problem may not hold. */
function isRepresentable({ A, c, offset, h, lower, upper, rowLower, rowUpper }: CanonicalProblem): boolean {
  const staysBelow = (numbers: Float64Array, limit: number, open: number): boolean => {
    for (let k = 0; k < numbers.length; k++) if (!(Math.abs(numbers[k]) < limit) && numbers[k] !== open) return false;
    return true;
  };
  return (
    Number.isFinite(offset) &&
    [A.values, c, ...(h ? [h] : [])].every((numbers) => staysBelow(numbers, Infinity, 0)) &&
    [lower, rowLower].every((bounds) => staysBelow(bounds, INFINITE_BOUND, -Infinity)) &&
    [upper, rowUpper].every((bounds) => staysBelow(bounds, INFINITE_BOUND, Infinity))
  );
}

/**
 * Reduces a problem without integers or crossed bounds. Once `outOfTime` returns true, it returns what it has.
 * The transform refers to `problem`, which must not change while it is in use.
 */
export function reduce(problem: CanonicalProblem, outOfTime: () => boolean = () => false): Presolved {
  let work = new Workspace(problem);
  applyReductions(work, outOfTime);
  if (work.verdict) return work.verdict;
  let remainder = extract(work);
  if (!isRepresentable(remainder.problem)) {
    work = new Workspace(problem);
    remainder = extract(work);
  }
  return { status: "reduced", ...toTransform(problem, work.history, remainder) };
}
