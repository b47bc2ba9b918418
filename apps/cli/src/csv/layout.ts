import { OptError } from "@opt/all";
import { quote } from "@opt/io/internal";
import { isNumber, Kind, kindOf } from "./cell.js";
import type { CsvFlags } from "./flags.js";
import { isBlank, type Row, type Rows } from "./rows.js";

/** Where the table of a file begins, and what its columns are called. */
export interface Layout {
  header?: { line: number; names: string[] };
  /** No line before this one holds data. */
  firstLine: number;
  width: number;
}

export type Warn = (message: string) => void;

interface SampledRow extends Row {
  kinds: Kind[];
}

function mostCommon(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function numbersIn({ kinds }: SampledRow, columns: number[]): number {
  return columns.filter((j) => isNumber(kinds[j] ?? Kind.empty)).length;
}

function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => !isBlank(cell));
}

/** A line of words that is a comment, or fills one cell only. */
function isTitle(row: SampledRow): boolean {
  const first = row.kinds.find((kind) => kind !== Kind.empty);
  return first === Kind.text && (filledCells(row).length === 1 || row.cells[0].startsWith("#"));
}

/** How many different names a row would give the columns, or 0 if it cannot be the header. */
function namesIn(row: SampledRow, numeric: number[]): number {
  const named = numeric.filter((j) => row.kinds[j] === Kind.text).length;
  if (named === 0 || numbersIn(row, numeric) > 0) return 0;
  const filled = filledCells(row);
  // One cell is a title, unless there is only one column to name. A first column may be an index, without a name.
  const toName = numeric.filter((j) => j > 0 || row.kinds[0] !== Kind.empty).length;
  return filled.length > 1 || named === toName ? new Set(filled).size : 0;
}

/** Of the rows above the numbers, the one with the most names; of equals, the nearest. */
function findHeader(above: SampledRow[], numeric: number[], show: (row: Row) => string): SampledRow | undefined {
  const scores = above.map((row) => namesIn(row, numeric));
  const best = Math.max(0, ...scores);
  if (best === 0) return undefined;
  const at = scores.lastIndexOf(best);
  const [rival, header] = [above[at - 1], above[at]];
  if (scores[at - 1] === best && rival.line + 1 === header.line && !rival.cells[0].startsWith("#")) {
    const both = `line ${rival.line} (${show(rival)}) and line ${header.line} (${show(header)})`;
    throw new OptError(
      `${both} could each be the header; leave one out with --skip ${rival.line} or --skip ${header.line}`,
    );
  }
  return header;
}

/** Such as 0,1,2 or 2019,2020: rising whole numbers that go up in ones, or that stand above fractions. */
function couldBeNames([first, ...rest]: SampledRow[], numeric: number[]): boolean {
  if (numeric.length < 2 || rest.length === 0 || numeric.some((j) => first.kinds[j] !== Kind.whole)) return false;
  const steps = numeric.slice(1).map((j, k) => Number(first.cells[j]) - Number(first.cells[numeric[k]]));
  if (steps.length > 1 && steps.every((step) => step === 1)) return true;
  const areYears = numeric.every((j) => /^(19|20)\d\d$/.test(first.cells[j].trim()));
  const hasFractions = (j: number): boolean => rest.some(({ kinds }) => kinds[j] !== Kind.whole);
  return steps.every((step) => step > 0) && (areYears || numeric.every(hasFractions));
}

/** Tells titles, the header and the data apart, from the first rows of a file. */
export function findLayout(rows: Rows, flags: CsvFlags, warn: Warn): Layout {
  const sample = rows.sample().map((row) => ({ ...row, kinds: row.cells.map(kindOf) }));
  const show = (row: Row): string => quote(filledCells(row).join(rows.delimiter));
  if (sample.length === 0) throw new OptError(flags.skip ? "--skip leaves no rows" : "the file is empty");
  const data = sample.filter(({ kinds }) => kinds.some((kind) => kind <= Kind.spoilt));
  if (data.length === 0) {
    throw new OptError(`expected rows of numbers, but found none; line ${sample[0].line} is ${show(sample[0])}`);
  }
  const width = mostCommon(data.map(({ cells }) => cells.length).reverse());
  const numeric = Array.from({ length: width }, (_, j) => j).filter(
    (j) => 2 * data.filter(({ kinds }) => kinds[j] <= Kind.spoilt).length >= data.length,
  );
  const counts = sample.map((row) => numbersIn(row, numeric));
  const fullest = Math.max(...counts);
  const above = sample.slice(0, fullest > 0 ? counts.indexOf(fullest) : sample.indexOf(data[0]));

  const found = flags.header === false ? undefined : findHeader(above, numeric, show);
  const top = found ?? above.find((row) => !isTitle(row)) ?? sample[above.length];
  const titles = sample.slice(0, sample.indexOf(top));
  if (titles.length > 0) {
    const last = titles[titles.length - 1];
    const lines = titles.length === 1 ? `line ${last.line}` : `lines ${titles[0].line} to ${last.line}`;
    warn(`skipped ${lines}, above the table: ${show(titles[0])}`);
  }

  if (found || flags.header) {
    const names = top.cells.map((cell, j) => (j === 0 ? cell.replace(/^#\s+(?=\S)/, "") : cell).trim().normalize());
    return { header: { line: top.line, names }, firstLine: top.line + 1, width: names.length };
  }
  if (flags.header === undefined && couldBeNames(sample.slice(titles.length), numeric)) {
    warn(
      `line ${top.line} (${show(top)}) is read as data, but could be a header; say which with --header or --no-header`,
    );
  }
  const couldBeOneColumn = width === 2 && data.every(({ cells }) => /^-?\d+(,\d+)?$/.test(cells.join(rows.delimiter)));
  if (titles.length > 0 && couldBeOneColumn && !flags.delimiter && !flags.decimal) {
    warn("read as two columns of whole numbers; for one column with decimal commas, give --decimal comma");
  }
  return { firstLine: top.line, width };
}
