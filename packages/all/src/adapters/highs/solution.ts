import type { BasisStatus, CanonicalProblem, Result, Status } from "#library";
import type { Column, HighsBasisStatus, HighsModelStatus, LegacyHighsSolution, Row } from "./types.js";

const STATUSES: Record<Status, HighsModelStatus> = {
  optimal: "Optimal",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  "time-limit": "Time limit reached",
  "iteration-limit": "Iteration limit reached",
  "numerical-error": "Solve error",
  inaccurate: "Unknown",
  cancelled: "Unknown",
};

const LABELS: Record<BasisStatus, HighsBasisStatus> = { basic: "BS", lower: "LB", upper: "UB", zero: "FR" };

/** For a point without a basis. A bound holds the entry if it is nearer than the multiplier is to zero. */
function labelByPosition({ Lower, Upper }: Row, value: number, dual: number): HighsBasisStatus {
  const [below, above] = [value - Lower, Upper - value];
  if (Math.min(below, above) > Math.abs(dual)) return "BS";
  return below <= above ? "LB" : "UB";
}

/** The reader invents names for rows that have none, and the peer invents others. */
function rowNamesOf(text: string, { rowNames, A }: CanonicalProblem): string[] {
  const pieces = text.replace(/\\.*/g, "").split(":").slice(0, -1);
  const labels = new Set(pieces.map((piece) => piece.trimEnd().split(/\s/).at(-1)));
  return Array.from({ length: A.rows }, (_, i) => (rowNames && labels.has(rowNames[i]) ? rowNames[i] : `HiGHS_R${i}`));
}

export function toSolution(text: string, problem: CanonicalProblem, result: Result): LegacyHighsSolution {
  const { lower, upper, rowLower, rowUpper, integer, columnNames = [] } = problem;
  const { status, basis } = result;
  const withValues = <Entry extends Row>(
    entries: Entry[],
    primal: Float64Array,
    dual: Float64Array,
    statuses?: BasisStatus[],
  ): Entry[] =>
    entries.map((entry, k) => {
      if (status === "infeasible") return entry;
      if (integer) return { ...entry, Primal: primal[k] };
      const Status = statuses ? LABELS[statuses[k]] : labelByPosition(entry, primal[k], dual[k]);
      return { ...entry, Primal: primal[k], Dual: dual[k], Status };
    });
  const rows = rowNamesOf(text, problem).map(
    (Name, i): Row => ({ Index: i, Name, Lower: rowLower[i], Upper: rowUpper[i] }),
  );
  const columns = columnNames.map(
    (Name, j): Column => ({
      Index: j,
      Name,
      Lower: lower[j],
      Upper: upper[j],
      Type: integer?.[j] ? "Integer" : "Continuous",
    }),
  );
  const solved = withValues(columns, result.x, result.reducedCosts, basis?.columns);
  return {
    Status: columns.length === 0 && status === "optimal" ? "Empty" : STATUSES[status],
    ObjectiveValue: result.objective,
    Columns: Object.fromEntries(solved.map((column) => [column.Name, column])),
    Rows: withValues(rows, result.rowValues, result.rowDuals, basis?.rows),
  } as LegacyHighsSolution;
}
