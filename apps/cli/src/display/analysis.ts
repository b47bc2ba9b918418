import type { CanonicalProblem, Conflict, Intervals, Ranging, Result } from "@opt/all";
import type { Analysis, AnalysisFlags } from "../solving/analysis.js";
import { formatNumber, formatResidual } from "./figures.js";
import { layOut, listLargest } from "./table.js";

function describeRanging(
  { columnNames, rowNames }: CanonicalProblem,
  result: Result,
  ranging: Ranging,
  all: boolean,
): string[] {
  const list = (
    headings: string[],
    names: string[] | undefined,
    { value, lower, upper }: Intervals,
    rank: Float64Array,
    rankBy: string,
  ): string[] =>
    listLargest(all, {
      headings: [...headings, "From", "To"],
      candidates: Array.from(value.keys()),
      rank,
      rankBy,
      cellsOf: (k) => [names?.[k] ?? String(k), ...[value[k], lower[k], upper[k]].map((end) => formatNumber(end))],
    });
  return [
    "",
    "Change one number at a time. Within its range, a cost leaves the values as they are, and a bound the duals.",
    ...list(["Column", "Cost"], columnNames, ranging.costs, result.x, "Value"),
    ...list(["Row", "Bound"], rowNames, ranging.rows, result.rowDuals, "Dual"),
  ];
}

/** Every member is listed, since a part of a conflict explains nothing. */
function describeConflict({ message, members }: Conflict): string[] {
  const lines = members.map(({ kind, name, side, bound }) => [
    kind,
    name,
    side === "lower" ? ">=" : "<=",
    formatNumber(bound, 15),
  ]);
  return ["", message, ...(lines.length > 0 ? ["", ...layOut(lines, 3)] : [])];
}

export function describeDimacsErrors({ dimacsErrors }: Analysis): string[] {
  return dimacsErrors ? ["", `DIMACS errors  ${dimacsErrors.map(formatResidual).join("  ")}`] : [];
}

export function describeAnalysis(
  problem: CanonicalProblem,
  result: Result,
  { ranging, conflict }: Analysis,
  flags: AnalysisFlags,
  all: boolean,
): string[] {
  if (ranging) return describeRanging(problem, result, ranging, all);
  if (conflict) return describeConflict(conflict);
  if (flags.ranging && result.status !== "optimal") return ["", "There are no ranges without an optimum."];
  return flags.explain && result.status !== "infeasible"
    ? ["", "There is no conflict to explain, since the status is not infeasible."]
    : [];
}
