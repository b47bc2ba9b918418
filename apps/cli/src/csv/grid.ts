import { LimitError, limits, OptError } from "@opt/all";
import { quote } from "@opt/io/internal";
import { count } from "../display/figures.js";
import { Kind, readCell } from "./cell.js";
import type { Layout } from "./layout.js";
import { isBlank, type Row, type Rows } from "./rows.js";

export interface Column {
  /** From 0. */
  index: number;
  /** Empty if the file gives none. */
  name: string;
  /** By `Kind`: how many cells there are, and the first of them. */
  counts: number[];
  firsts: (Cell | undefined)[];
}

export interface Cell {
  line: number;
  column: Column;
  text: string;
}

/** Every cell of a table. Row i and column j meet at entry `i * columns.length + j` of `values` and `kinds`. */
export interface Grid {
  layout: Layout;
  delimiter: string;
  columns: Column[];
  /** The line of the file on which each row starts. */
  lines: Int32Array;
  values: Float64Array;
  kinds: Uint8Array;
  lastRow: Row;
}

export function describeColumn({ index, name }: Column): string {
  return name ? `column ${index + 1} (${quote(name)})` : `column ${index + 1}`;
}

export function locate({ line, column }: Cell): string {
  return `line ${line}, ${describeColumn(column)}`;
}

/** The first cell, in reading order, that is in one of `columns` and of one of `kinds`. */
export function firstCell(columns: readonly Column[], kinds: readonly Kind[]): Cell | undefined {
  const cells = columns.flatMap(({ firsts }) => kinds.flatMap((kind) => firsts[kind] ?? []));
  return cells.sort((a, b) => a.line - b.line || a.column.index - b.column.index)[0];
}

function tooWide({ cells, line }: Row, { header, width }: Layout, delimiter: string): OptError {
  const others = header ? `the header on line ${header.line} has` : "most rows have";
  const advice =
    delimiter === ","
      ? "a cell with a comma in it, decimal or not, must be in quotes"
      : "if the cells are split wrongly, give --delimiter";
  return new OptError(`line ${line} has ${count(cells.length, "cell")}, but ${others} ${width}; ${advice}`);
}

/** Reads every cell, and judges none: a column that goes unused may hold anything. */
export function readGrid(rows: Rows, layout: Layout): Grid {
  const { header, firstLine, width } = layout;
  const columns = Array.from({ length: width }, (_, index): Column => {
    return { index, name: header?.names[index] ?? "", counts: Object.values(Kind).map(() => 0), firsts: [] };
  });
  const capacity = Math.min(rows.lineCount, Math.floor(limits.nonzeros / width));
  const lines = new Int32Array(capacity);
  const values = new Float64Array(capacity * width);
  const kinds = new Uint8Array(capacity * width);
  let size = 0;
  let lastRow: Row | undefined;
  rows.scan((row) => {
    const { cells, line } = row;
    if (line < firstLine) return;
    if (size === capacity) throw new LimitError(`the table has more than the limit of ${limits.nonzeros} cells`);
    if (cells.length > width && !cells.slice(width).every(isBlank)) throw tooWide(row, layout, rows.delimiter);
    for (let j = 0, at = size * width; j < width; j++, at++) {
      const column = columns[j];
      const text = cells[j] ?? "";
      const kind = readCell(text, values, at);
      kinds[at] = kind;
      if (column.counts[kind]++ === 0) column.firsts[kind] = { line, column, text: text.trim() };
    }
    lines[size++] = line;
    lastRow = row;
  });
  if (!lastRow) throw new OptError("there are no rows below the header");
  return { layout, delimiter: rows.delimiter, columns, lines: lines.subarray(0, size), values, kinds, lastRow };
}
