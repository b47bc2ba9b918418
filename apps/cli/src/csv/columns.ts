import { OptError } from "@opt/all";
import { quote } from "@opt/io/internal";
import { count } from "../display/figures.js";
import { Kind } from "./cell.js";
import { type CsvFlags, toRange } from "./flags.js";
import { type Column, describeColumn, type Grid } from "./grid.js";
import type { Warn } from "./layout.js";

/** A column with a part of its own, such as the radii, and the flag that names it. */
export interface Role {
  flag: string;
  column: string;
}

const LISTED_NAMES = 12;
const NAME_OF_A_LABEL = /^(label|class|category|cluster|group|id|index|row|no\.?|nr\.?|#|unnamed: 0)$|[_ ]id$/i;

function unknownColumn({ columns, layout }: Grid, flag: string, word: string): OptError {
  const names = columns.filter(({ name }) => name).map(({ name }) => quote(name));
  const listed = names.slice(0, LISTED_NAMES).join(", ") + (names.length > LISTED_NAMES ? ", …" : "");
  const numbers = `a number from 1 to ${columns.length}`;
  const advice = layout.header
    ? `give ${numbers}, or one of ${listed}`
    : `no header was found, so give ${numbers}, or --header if line ${layout.firstLine} is one`;
  return new OptError(`${flag}: there is no column ${quote(word)}; ${advice}`);
}

/** The columns that a flag's value stands for: a name, a number, a range of numbers, or a list of those. */
function resolve(grid: Grid, flag: string, value: string, warn: Warn): Column[] {
  const { columns } = grid;
  const word = value.trim().normalize();
  const exact = columns.filter(({ name }) => name && name === word);
  const named =
    exact.length > 0 ? exact : columns.filter(({ name }) => name && name.toLowerCase() === word.toLowerCase());
  if (named.length > 1) {
    const numbers = named.map(({ index }) => index + 1).join(" and ");
    throw new OptError(`${flag}: columns ${numbers} are each called ${quote(word)}; choose by number`);
  }
  const range = toRange(word);
  const numbered = range && range[1] <= columns.length ? columns.slice(range[0] - 1, range[1]) : undefined;
  if (named.length === 1) {
    if (numbered && numbered[0] !== named[0])
      warn(`${flag} ${word} is taken as the name of column ${named[0].index + 1}`);
    return named;
  }
  if (numbered) return numbered;
  if (word.includes(",")) return word.split(",").flatMap((part) => resolve(grid, flag, part, warn));
  throw unknownColumn(grid, flag, word);
}

/** Whether a column holds 0, 1, 2, … or 1, 2, 3, …, as pandas and R write before the data. */
function numbersTheRows({ columns, lines, values }: Grid, { index, counts }: Column): boolean {
  const start = values[index];
  if (counts[Kind.whole] < lines.length || (start !== 0 && start !== 1)) return false;
  return lines.every((_, i) => values[i * columns.length + index] === start + i);
}

/** Why a column is not data, if it is not. One with as many numbers as words is data, so its faults get named. */
function reasonToSkip(grid: Grid, column: Column): string | undefined {
  const { counts, firsts, index, name } = column;
  const numbers = counts.slice(0, Kind.spoilt + 1).reduce((sum, amount) => sum + amount);
  const example = firsts[Kind.text];
  if (example && numbers < counts[Kind.text]) {
    const besides = numbers > 0 ? `, and only ${count(numbers, "number")}` : "";
    return `holds text such as ${quote(example.text)}${besides}`;
  }
  if (numbers === 0) return "has no values";
  if (grid.layout.header && index === 0 && !name && numbersTheRows(grid, column)) return "only numbers the rows";
  return undefined;
}

function numericColumns(grid: Grid, candidates: Column[], warn: Warn): Column[] {
  return candidates.filter((column) => {
    // A delimiter at the end of each line.
    if (!column.name && column.counts[Kind.empty] === grid.lines.length) return false;
    const reason = reasonToSkip(grid, column);
    if (reason) warn(`skipped ${describeColumn(column)}, which ${reason}`);
    else if (NAME_OF_A_LABEL.test(column.name) || (grid.layout.header && !column.name)) {
      warn(`${describeColumn(column)} is used as data; if it is a label, add --exclude ${column.index + 1}`);
    }
    return !reason;
  });
}

/** The columns of data, and the one that has `role`. By default, the data are all the other columns of numbers. */
export function chooseColumns(
  grid: Grid,
  flags: CsvFlags,
  role: Role | undefined,
  warn: Warn,
): { data: Column[]; special?: Column } {
  const listed = (flag: string, values: string[]): Column[] =>
    values.flatMap((value) => resolve(grid, flag, value, warn));
  const [special, ...surplus] = role ? listed(role.flag, [role.column]) : [];
  if (surplus.length > 0) throw new OptError(`${role?.flag} takes one column, but got ${surplus.length + 1}`);
  const excluded = new Set(listed("--exclude", flags.exclude ?? []));
  const candidates = (flags.columns ? listed("--columns", flags.columns) : grid.columns).filter(
    (column) => !excluded.has(column) && (flags.columns || column !== special),
  );
  const seen = new Set<Column>();
  for (const column of candidates) {
    if (column === special) throw new OptError(`${describeColumn(column)} is in both --columns and ${role?.flag}`);
    if (seen.has(column)) throw new OptError(`--columns lists ${describeColumn(column)} twice`);
    seen.add(column);
  }
  const data = flags.columns ? candidates : numericColumns(grid, candidates, warn);
  if (data.length === 0) {
    throw new OptError(`no column of numbers is left${special ? ` besides that of ${role?.flag}` : ""}`);
  }
  return { data, special };
}
