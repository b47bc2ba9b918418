import type { CanonicalProblem, MethodInfo } from "@opt/all";
import { formatCount } from "../../ui/format.js";

/** What a method must accept to solve the problem, in the words of `methods`. */
export function kindsOf(problem: CanonicalProblem, relax: boolean): string[] {
  const kinds = new Set(["linear"]);
  if (problem.Q) kinds.add("quadratic");
  for (const { type } of problem.cones ?? []) {
    if (type !== "zero" && type !== "nonnegative") kinds.add(type.replace(/^(dual|rotated)-/, ""));
  }
  if (problem.integer && !relax) kinds.add("integer");
  return [...kinds];
}

export function suits({ accepts }: MethodInfo, kinds: readonly string[]): boolean {
  return kinds.every((kind) => accepts.includes(kind));
}

export function isLinear(problem: CanonicalProblem, relax: boolean): boolean {
  return kindsOf(problem, relax).length === 1;
}

export function columnName(problem: CanonicalProblem, j: number): string {
  return problem.columnNames?.[j] ?? `x${j}`;
}

export function rowName(problem: CanonicalProblem, i: number): string {
  return problem.rowNames?.[i] ?? `r${i}`;
}

export function describeSize({ A, G, Q, cones, integer }: CanonicalProblem): string {
  const nonzeros = [A, G, Q].reduce((sum, matrix) => sum + (matrix?.values.length ?? 0), 0);
  const integers = integer?.reduce((sum, flag) => sum + flag, 0);
  return [
    formatCount(A.columns, "variable") + (integers ? ` (${formatCount(integers)} integer)` : ""),
    formatCount(A.rows, "row"),
    ...(cones ? [formatCount(cones.length, "cone")] : []),
    formatCount(nonzeros, "nonzero"),
  ].join(" · ");
}
