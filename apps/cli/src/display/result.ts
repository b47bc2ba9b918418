import type { CanonicalProblem, Fraction, Result } from "@opt/all";
import { nameFlags } from "../errors.js";
import { type ConeFigures, coneValues, listCones } from "./cones.js";
import { formatExactCell, formatFraction } from "./exact.js";
import { formatNumber, formatResiduals, formatRun, formatSize, formatterFor } from "./figures.js";
import { layOut, listLargest } from "./table.js";

/** Figures for the rows or the columns of a problem, to be listed beside their bounds. */
interface Listing {
  kind: "Row" | "Column";
  figures: Record<string, Float64Array>;
  /** The same figures as fractions, in the same order, if the result is exact. */
  exact: (Fraction[] | undefined)[];
  /** The heading of the figure whose magnitude decides which lines matter most. */
  rankBy: string;
  /** Whether a line says nothing if that figure is zero, as in a ray. */
  sparse?: boolean;
}

function list(problem: CanonicalProblem, { kind, figures, exact, rankBy, sparse }: Listing, all: boolean): string[] {
  const [names, lower, upper] =
    kind === "Row"
      ? [problem.rowNames, problem.rowLower, problem.rowUpper]
      : [problem.columnNames, problem.lower, problem.upper];
  const rank = figures[rankBy];
  const candidates = Array.from(rank.keys()).filter((i) => !sparse || rank[i] !== 0 || exact[0]?.[i].numerator);
  const formatters = Object.values(figures).map(formatterFor);
  return listLargest(all, {
    headings: [kind, ...Object.keys(figures), "Lower", "Upper"],
    candidates,
    rank,
    rankBy,
    cellsOf: (i) => [
      names?.[i] ?? String(i),
      ...formatters.map((format, k) => (exact[k] ? formatExactCell(exact[k][i], format(i), all) : format(i))),
      formatNumber(lower[i]),
      formatNumber(upper[i]),
    ],
  });
}

function listings(
  problem: CanonicalProblem,
  result: Result,
): { note?: string; listings: Listing[]; cones?: ConeFigures } {
  const { exact = {} } = result;
  if (result.status === "infeasible" && result.farkasRay) {
    const { rows: Multiplier, cones } = result.farkasRay;
    // Crossed bounds need no multipliers, and the message names them.
    if (![Multiplier, cones].some((part) => part?.some((value) => value !== 0))) return { listings: [] };
    return {
      note:
        `These multiples of the ${cones ? "rows and cone entries" : "rows"} add up to an inequality ` +
        "that no point within the bounds can meet.",
      listings: [
        { kind: "Row", figures: { Multiplier }, exact: [exact.farkasRay?.rows], rankBy: "Multiplier", sparse: true },
      ],
      cones: cones && { figures: { Multiplier: cones }, rankBy: "Multiplier", sparse: true },
    };
  }
  const isSearched = result.nodes !== undefined;
  if (isSearched && !result.ray && !Number.isFinite(result.objective)) return { listings: [] };
  if (result.status === "unbounded" && result.ray) {
    return {
      note:
        `From these values, any step along the ray${isSearched ? " that keeps the integers whole" : ""} ` +
        "stays feasible and improves the objective.",
      listings: [
        { kind: "Column", figures: { Value: result.x, Ray: result.ray }, exact: [exact.x, exact.ray], rankBy: "Ray" },
      ],
    };
  }
  if (isSearched) {
    // The duals hold only with the integers fixed, and would be taken for prices.
    return {
      note: result.status === "optimal" ? undefined : "This solution is feasible, but a better one may exist.",
      listings: [
        { kind: "Column", figures: { Value: result.x }, exact: [], rankBy: "Value" },
        { kind: "Row", figures: { Value: result.rowValues }, exact: [], rankBy: "Value" },
      ],
    };
  }
  return {
    note:
      result.status === "optimal" ? undefined : "This is the best point found. It may be neither feasible nor optimal.",
    listings: [
      {
        kind: "Column",
        figures: { Value: result.x, "Reduced cost": result.reducedCosts },
        exact: [exact.x, exact.reducedCosts],
        rankBy: "Value",
      },
      {
        kind: "Row",
        figures: { Value: result.rowValues, Dual: result.rowDuals },
        exact: [exact.rowValues, exact.rowDuals],
        rankBy: "Dual",
      },
    ],
    cones: result.coneDuals && {
      figures: { Value: coneValues(problem, result.x), Dual: result.coneDuals },
      rankBy: "Dual",
    },
  };
}

/** The report of a solve, for people. */
export function describeResult(problem: CanonicalProblem, result: Result, all: boolean): string[] {
  const summary = [
    ["Problem", `${problem.name ? `${problem.name}: ` : ""}${problem.sense}, ${formatSize(problem)}`],
    ["Status", `${result.status}${result.relaxed ? " (integrality dropped)" : ""}`],
    ["", nameFlags(result.message)],
    ["Objective", formatNumber(result.objective, 10)],
    ...(result.exact?.objective ? [["Exactly", formatFraction(result.exact.objective)]] : []),
    ...(result.bound === undefined ? [] : [["Bound", formatNumber(result.bound, 10)]]),
    ["Residuals", formatResiduals(result.residuals)],
    ["Method", formatRun(result)],
    ...(result.nodes === undefined ? [] : [["Nodes", result.nodes.toLocaleString("en-US")]]),
  ];
  const details = listings(problem, result);
  return [
    ...layOut(summary, 2),
    ...(details.note ? ["", details.note] : []),
    ...details.listings.flatMap((listing) => list(problem, listing, all)),
    ...(details.cones ? listCones(problem.cones ?? [], details.cones, all) : []),
  ];
}
