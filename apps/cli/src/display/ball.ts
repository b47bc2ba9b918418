import type { BallResult } from "@opt/all";
import type { Table } from "../csv/table.js";
import { count, formatLines, formatNumber, formatRun, formatterFor } from "./figures.js";
import { layOut, listLargest } from "./table.js";

/** A coordinate to a ten-millionth of the radius, however far the ball is from the origin. */
function formatCoordinate(value: number, radius: number): string {
  const digits = 7 + Math.floor(Math.log10(Math.abs(value) / radius));
  if (digits > 7 || radius === 0) return String(digits < 17 ? Number(value.toPrecision(digits)) : value);
  return formatNumber(value, digits < 0 ? 2 : 7);
}

/** The report on an enclosing ball, for people. */
export function describeBall(table: Table, result: BallResult, all: boolean): string[] {
  const { names, lines, special } = table;
  const { status, center, radius, support, weights } = result;
  const items = `${count(lines.length, special ? "ball" : "point")} in ${count(names.length, "dimension")}`;
  const verdict =
    status === "optimal"
      ? "It is verified that the ball encloses every row, and that no smaller one does."
      : "This is the best ball found. It encloses every row, but may not be the smallest.";
  const summary = [
    ["Problem", `${items}${special ? `, radii from ${special.name}` : ""} (${formatLines(table)})`],
    ["Status", status],
    ["", verdict],
    ["Radius", formatNumber(radius, 10)],
    ["Method", formatRun(result)],
  ];
  const formatWeight = formatterFor(weights);
  return [
    ...layOut(summary, 2),
    ...listLargest(all, {
      headings: ["Column", "Centre"],
      candidates: [...names.keys()],
      rank: center,
      rankBy: "Centre",
      cellsOf: (j) => [names[j], formatCoordinate(center[j], radius)],
    }),
    ...listLargest(all, {
      headings: ["Support row", "Weight"],
      candidates: [...support.keys()],
      rank: weights,
      rankBy: "Weight",
      cellsOf: (k) => [`line ${lines[support[k]]}`, formatWeight(k)],
    }),
  ];
}
