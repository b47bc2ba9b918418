import type { LeastSquaresResult } from "@opt/all";
import type { Table } from "../csv/table.js";
import { count, formatLines, formatNumber, formatRun, formatterFor } from "./figures.js";
import { layOut, listLargest } from "./table.js";

/** The report on a nonnegative least-squares fit, for people. */
export function describeFit(table: Required<Table>, result: LeastSquaresResult, all: boolean): string[] {
  const { names, lines, special: target } = table;
  const { status, x, residualNorm } = result;
  const verdict =
    status === "optimal"
      ? "It is verified that no nonnegative coefficients fit better."
      : "These are the best coefficients found. Others may fit better.";
  const targetNorm = target.values.reduce((norm, value) => Math.hypot(norm, value), 0);
  const share = targetNorm > 0 ? ` (${formatNumber((100 * residualNorm) / targetNorm, 3)}% of the target's)` : "";
  const size = `${count(names.length, "column")} of ${count(lines.length, "row")}`;
  const summary = [
    ["Problem", `${target.name} from ${size} (${formatLines(table)})`],
    ["Status", status],
    ["", verdict],
    ["Residual norm", `${formatNumber(residualNorm, 10)}${share}`],
    ["Method", formatRun(result)],
  ];
  const formatCoefficient = formatterFor(x);
  return [
    ...layOut(summary, 2),
    ...listLargest(all, {
      headings: ["Column", "Coefficient"],
      candidates: [...names.keys()],
      rank: x,
      rankBy: "Coefficient",
      cellsOf: (j) => [names[j], formatCoefficient(j)],
    }),
  ];
}
