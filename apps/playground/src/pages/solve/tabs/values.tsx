import { type Cone, multiply } from "@opt/all";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Table, type TableData } from "../../../ui/table.js";
import type { Column } from "../../../ui/table-rows.js";
import { columnName, rowName } from "../problem.js";
import type { Solved } from "./tab.js";

/** A column of a table, or none if there are no such values. */
export function columnOf(title: string, values: ArrayLike<string | number> | undefined): Column[] {
  return values ? [{ title, cell: (k) => values[k] }] : [];
}

function variables({ problem, result }: Solved): TableData {
  const { integer } = problem;
  const columns: Column[] = [
    { title: "Variable", cell: (j) => columnName(problem, j) },
    ...columnOf("Value", result.x),
    ...columnOf(result.nodes === undefined ? "Reduced cost" : "Reduced cost, integers fixed", result.reducedCosts),
    ...columnOf("Lower", problem.lower),
    ...columnOf("Upper", problem.upper),
    ...columnOf("Basis", result.basis?.columns),
  ];
  if (integer) columns.push({ title: "Type", cell: (j) => (integer[j] ? "integer" : "continuous") });
  return { title: "Variables", count: problem.A.columns, columns, sparseColumn: 1 };
}

function rows({ problem, result }: Solved): TableData {
  const columns: Column[] = [
    { title: "Row", cell: (i) => rowName(problem, i) },
    ...columnOf("Value", result.rowValues),
    ...columnOf(result.nodes === undefined ? "Dual" : "Dual, integers fixed", result.rowDuals),
    ...columnOf("Lower", problem.rowLower),
    ...columnOf("Upper", problem.rowUpper),
    ...columnOf("Basis", result.basis?.rows),
  ];
  return { title: "Rows", count: problem.A.rows, columns, sparseColumn: 2 };
}

function entryCount(cone: Cone): number {
  return "size" in cone ? cone.size : "order" in cone ? (cone.order * (cone.order + 1)) / 2 : 3;
}

/** Names the rows of G by their cones. */
export function coneEntryNames(cones: readonly Cone[]): (row: number) => string {
  const starts = [0];
  for (const cone of cones) starts.push(starts[starts.length - 1] + entryCount(cone));
  return (row) => {
    let [low, high] = [0, cones.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= row) low = middle;
      else high = middle;
    }
    const { type } = cones[low];
    const k = row - starts[low];
    const i = Math.floor((Math.sqrt(8 * k + 1) - 1) / 2);
    return `${type} ${low} [${type === "semidefinite" ? `${i}, ${k - (i * (i + 1)) / 2}` : k}]`;
  };
}

function cones({ problem: { G, h, cones = [] }, result }: Solved): TableData {
  const values = G && h && multiply(G, result.x).map((value, k) => value + h[k]);
  const columns: Column[] = [
    { title: "Entry", cell: coneEntryNames(cones) },
    ...columnOf("Gx + h", values),
    ...columnOf("Dual", result.coneDuals),
  ];
  return { title: "Cones", count: h?.length ?? 0, columns };
}

function tableTab(describe: (solved: Solved) => TableData): (solved: Solved) => VNode {
  return (solved) => <Table data={useMemo(() => describe(solved), [solved.problem, solved.result])} />;
}

export const VariablesTab = tableTab(variables);
export const RowsTab = tableTab(rows);
export const ConesTab = tableTab(cones);
