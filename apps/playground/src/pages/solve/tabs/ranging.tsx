import type { Ranging } from "@opt/all";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Select } from "../../../ui/controls.js";
import { Table, type TableData } from "../../../ui/table.js";
import { columnName, rowName } from "../problem.js";
import { Awaited } from "./awaited.js";
import type { Solved } from "./tab.js";
import { columnOf } from "./values.js";

type Kind = "costs" | "rows" | "bounds";

const KINDS: Record<Kind, { title: string; meaning: string }> = {
  costs: { title: "Costs", meaning: "While one cost stays in its range, the same values are optimal." },
  rows: { title: "Right-hand sides", meaning: "While one limit stays in its range, its dual stays the same." },
  bounds: { title: "Bounds", meaning: "While one bound stays in its range, its reduced cost stays the same." },
};

function describe({ problem, result }: Solved, ranges: Ranging, kind: Kind): TableData {
  const variable = { title: "Variable", cell: (j: number) => columnName(problem, j) };
  const row = { title: "Row", cell: (i: number) => rowName(problem, i) };
  const { value, lower, upper } = ranges[kind];
  const leading = {
    costs: [variable, ...columnOf("Value", result.x), ...columnOf("Cost", value)],
    rows: [row, ...columnOf("Dual", result.rowDuals), ...columnOf("Limit", value)],
    bounds: [variable, ...columnOf("Reduced cost", result.reducedCosts), ...columnOf("Bound", value)],
  }[kind];
  const columns = [...leading, ...columnOf("From", lower), ...columnOf("To", upper)];
  return { title: "Ranges", count: value.length, columns, sparseColumn: 1 };
}

function RangeTable({ solved, ranges, kind }: { solved: Solved; ranges: Ranging; kind: Kind }): VNode {
  return <Table data={useMemo(() => describe(solved, ranges, kind), [ranges, kind])} />;
}

export function RangingTab(solved: Solved): VNode {
  const [kind, setKind] = useState<Kind>("costs");
  return (
    <>
      <div class="bar">
        <Select label="Range of" value={kind} onChange={(value) => setKind(value as Kind)}>
          {Object.entries(KINDS).map(([value, { title }]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </Select>
        <span class="muted">{KINDS[kind].meaning}</span>
      </div>
      <Awaited task="ranging" solved={solved} doing="Finding the ranges">
        {(ranges) => <RangeTable {...{ solved, ranges, kind }} />}
      </Awaited>
    </>
  );
}
