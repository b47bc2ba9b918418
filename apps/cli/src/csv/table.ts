import { OptError } from "@opt/all";
import { quote } from "@opt/io/internal";
import { count } from "../display/figures.js";
import { Kind } from "./cell.js";
import { chooseColumns, type Role } from "./columns.js";
import { findDecimalMark, gather } from "./decimal.js";
import type { CsvFlags } from "./flags.js";
import { type Column, describeColumn, firstCell, type Grid, locate, readGrid } from "./grid.js";
import { findLayout, type Warn } from "./layout.js";
import { toRows } from "./rows.js";

/** The numbers of a CSV file. */
export interface Table {
  /** The line of the file on which each row starts, from 1. */
  lines: Int32Array;
  /** The name of each column of data, or "column 3" if it has none. */
  names: string[];
  /** Row after row. */
  values: Float64Array;
  /** The column that has the role, if one was asked for. `place` is how a message points to it. */
  special?: { name: string; place: string; values: Float64Array };
  headerLine?: number;
}

const UNUSABLE = [Kind.spoilt, Kind.missing, Kind.empty, Kind.text];
const NAME_OF_A_SUMMARY = /^((grand |sub)?totals?|totaa?le?|summ?[ae]?|somme|gesamt|mean|average):?$/i;
const ACCOUNTANTS_NEGATIVE = /^(\([\d.,]+\)|\d[\d.,]*-)$/;
/** A sum may have been taken before its terms were rounded. */
const SUM_TOLERANCE = 1e-3;

function requireNumbers({ layout, lines }: Grid, used: Column[], special: Column | undefined): void {
  const cell = firstCell(used, UNUSABLE);
  if (!cell) return;
  const faults = used.reduce((sum, { counts }) => UNUSABLE.reduce((more, kind) => more + counts[kind], sum), 0);
  const others = faults > 1 ? ` (and ${count(faults - 1, "more cell")} without one)` : "";
  const remedies = [
    ...(ACCOUNTANTS_NEGATIVE.test(cell.text) ? ["a negative number starts with a minus sign"] : []),
    ...(!layout.header && cell.line === lines[0] ? ["--header takes the line as names"] : []),
    `--skip ${cell.line} leaves out the line`,
    ...(cell.column === special ? [] : [`--exclude ${cell.column.index + 1} the column`]),
  ];
  const found = cell.text === "" ? "an empty cell" : quote(cell.text);
  throw new OptError(`${locate(cell)}: expected a finite number, found ${found}${others}; ${remedies.join(", ")}`);
}

function endsWithSums(values: Float64Array, width: number): boolean {
  const last = values.subarray(-width);
  const sums = new Float64Array(width);
  for (let k = 0; k < values.length - width; k++) sums[k % width] += values[k];
  const isSum = (value: number, j: number): boolean => Math.abs(value - sums[j]) <= SUM_TOLERANCE * Math.abs(value);
  return last.some((value) => value !== 0) && last.every(isSum);
}

/** Whether the last row is surely one of totals: it says so, and the sums agree. One sign alone earns a warning. */
function endsWithTotals({ lastRow, lines }: Grid, values: Float64Array, warn: Warn): boolean {
  const { line, cells } = lastRow;
  const label = cells.find((cell) => NAME_OF_A_SUMMARY.test(cell.trim()));
  const addsUp = lines.length > (label ? 2 : 4) && endsWithSums(values, values.length / lines.length);
  if (label && addsUp) warn(`skipped line ${line}, which holds the totals of the rows above it`);
  else if (label || addsUp) {
    const sign = label ? `is called ${quote(label)}` : "holds the totals of the rows above it";
    warn(`line ${line} ${sign}, but is used as data; --skip ${line} leaves it out`);
  }
  return label !== undefined && addsUp;
}

function nameOf({ index, name }: Column): string {
  return name || `column ${index + 1}`;
}

/** Reads a table of numbers. `warn` hears of all that is skipped or assumed; what cannot be settled is an error. */
export function readTable(bytes: Uint8Array, flags: CsvFlags, role: Role | undefined, warn: Warn): Table {
  const rows = toRows(bytes, flags);
  const grid = readGrid(rows, findLayout(rows, flags, warn));
  const { data, special } = chooseColumns(grid, flags, role, warn);
  const used = special ? [...data, special] : data;
  requireNumbers(grid, used, special);
  const mark = findDecimalMark(grid, used, flags.decimal, warn);
  const values = gather(grid, data, mark);
  const size = grid.lines.length - (endsWithTotals(grid, values, warn) ? 1 : 0);
  return {
    lines: grid.lines.subarray(0, size),
    names: data.map(nameOf),
    values: values.subarray(0, size * data.length),
    special: special && {
      name: nameOf(special),
      place: describeColumn(special),
      values: gather(grid, [special], mark).subarray(0, size),
    },
    headerLine: grid.layout.header?.line,
  };
}
