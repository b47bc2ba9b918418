// Modellers write 1e12 for "no bound". A vertex at such a bound cancels away the digits of everything beside it.
import type { Basis, CanonicalProblem } from "@opt/core";
import { times } from "@opt/linalg/internal";

const REMOTE = 1e9;

function hasRemote(lower: Float64Array, upper: Float64Array): boolean {
  for (let k = 0; k < lower.length; k++) {
    if ((lower[k] <= -REMOTE && lower[k] > -Infinity) || (upper[k] >= REMOTE && upper[k] < Infinity)) return true;
  }
  return false;
}

type Keeps = (kind: "columns" | "rows", index: number, side: "lower" | "upper") => boolean;

function opened(problem: CanonicalProblem, keeps: Keeps): CanonicalProblem {
  if (!hasRemote(problem.lower, problem.upper) && !hasRemote(problem.rowLower, problem.rowUpper)) return problem;
  const open = (kind: "columns" | "rows", lower: Float64Array, upper: Float64Array): Float64Array[] => [
    lower.map((bound, k) => (bound <= -REMOTE && bound < upper[k] && !keeps(kind, k, "lower") ? -Infinity : bound)),
    upper.map((bound, k) => (bound >= REMOTE && bound > lower[k] && !keeps(kind, k, "upper") ? Infinity : bound)),
  ];
  const [lower, upper] = open("columns", problem.lower, problem.upper);
  const [rowLower, rowUpper] = open("rows", problem.rowLower, problem.rowUpper);
  return { ...problem, lower, upper, rowLower, rowUpper };
}

/**
 * The problem without its remote bounds, but for those that the basis rests on. It is the same object if it has none.
 */
export function withoutRemoteBounds(problem: CanonicalProblem, basis?: Basis): CanonicalProblem {
  return opened(problem, (kind, index, side) => basis?.[kind][index] === side);
}

/** The problem without the remote bounds of the variables that the basis leaves between them, at zero. */
export function withRestingFreed(problem: CanonicalProblem, basis: Basis): CanonicalProblem {
  return opened(problem, (kind, index) => basis[kind][index] !== "zero");
}

export function meetsRemoteBounds({ A, lower, upper, rowLower, rowUpper }: CanonicalProblem, x: Float64Array): boolean {
  const within = (least: Float64Array, most: Float64Array) => (value: number, k: number) =>
    Math.abs(value) < REMOTE ||
    (value >= least[k] - 1e-9 * Math.abs(value) && value <= most[k] + 1e-9 * Math.abs(value));
  return x.every(within(lower, upper)) && times(A, x).every(within(rowLower, rowUpper));
}
