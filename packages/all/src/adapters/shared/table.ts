// The model that yalps and javascript-lp-solver have in common: each variable lists its amount of some keyed totals,
// of which one is the objective and others have limits.
import { type Problem, type Result, type Sense, type SolveOptions, solve } from "#library";
import { complain, requireObject, toNumber } from "./checks.js";

export interface Limits {
  readonly equal?: number;
  readonly min?: number;
  readonly max?: number;
}

export interface Column {
  key: unknown;
  amounts: Iterable<readonly [unknown, unknown]>;
  isInteger: boolean;
  isBinary: boolean;
  isFree?: boolean;
}

export interface Table {
  sense: Sense;
  objective: unknown;
  /** All the limits on a key hold together. */
  limits: Iterable<readonly [unknown, Limits]>;
  columns: readonly Column[];
}

/** Keys may be anything, even objects that cannot be printed. */
const nameOf = (key: unknown): string => (Object(key) === key ? "[object]" : String(key));

/** `equal` overrides the other two. */
function toInterval(key: unknown, limits: Limits): [number, number] {
  const field = `model.constraints.${nameOf(key)}`;
  const read = (side: keyof Limits, otherwise: number): number => {
    const given = requireObject(limits, field)[side];
    const value = toNumber(given ?? otherwise);
    return Number.isNaN(value) ? complain(`${field}.${side}`, "a number", given) : value;
  };
  return [read("equal", read("min", -Infinity)), read("equal", read("max", Infinity))];
}

function toProblem({ sense, objective, limits, columns }: Table): Problem {
  const rows = new Map<unknown, number>();
  const [rowLower, rowUpper, rowIndex, values]: number[][] = [[], [], [], []];
  for (const [key, given] of limits) {
    const [lower, upper] = toInterval(key, given);
    const i = rows.get(key) ?? rows.size;
    rows.set(key, i);
    rowLower[i] = Math.max(rowLower[i] ?? lower, lower);
    rowUpper[i] = Math.min(rowUpper[i] ?? upper, upper);
  }
  const c = new Float64Array(columns.length);
  const columnStart = [0];
  for (const [j, column] of columns.entries()) {
    // Of amounts with the same key, the last counts.
    for (const [key, amount] of new Map(column.amounts)) {
      const i = rows.get(key);
      if (i === undefined && key !== objective) continue;
      const value = toNumber(amount ?? 0);
      if (!Number.isFinite(value)) {
        complain(`model.variables.${nameOf(column.key)}.${nameOf(key)}`, "a finite number", amount);
      }
      if (key === objective) c[j] = value;
      if (i === undefined) continue;
      rowIndex.push(i);
      values.push(value);
    }
    columnStart.push(values.length);
  }
  return {
    sense,
    c,
    A: { rows: rows.size, columns: columns.length, columnStart, rowIndex, values },
    rowLower,
    rowUpper,
    lower: columns.map(({ isFree, isBinary }) => (isFree && !isBinary ? -Infinity : 0)),
    upper: columns.map(({ isBinary }) => (isBinary ? 1 : Infinity)),
    integer: columns.map(({ isInteger, isBinary }) => isInteger || isBinary),
  };
}

export const hasIntegers = ({ columns }: Table): boolean => columns.some((one) => one.isInteger || one.isBinary);

/** As in both peers, these bind only a search for integers. */
interface SearchLimits {
  gap: number;
  milliseconds: number;
  nodes?: number;
}

export function solveTable(table: Table, { gap, milliseconds, nodes }: SearchLimits, presolve?: boolean): Result {
  const search: SolveOptions | false = hasIntegers(table) && {
    gap: gap > 0 ? Math.min(gap, 1) : undefined,
    timeLimit: milliseconds / 1000,
    onProgress: nodes === undefined ? undefined : (_, current) => (current().nodes ?? 0) < nodes,
  };
  return solve(toProblem(table), { presolve, ...search });
}

/** Whether a search for integers found a solution before it was stopped. */
export function hasIncumbent({ status, bound, objective }: Result): boolean {
  return status !== "optimal" && bound !== undefined && Number.isFinite(objective);
}

/** The nearest multiple of `precision`, without the sign of −0. A value too large to have such digits stays. */
export function roundTo(precision: number, value: number): number {
  const scale = precision < 1 ? Math.round(1 / precision) : 1 / precision;
  return (Math.abs(value * scale) < 2 ** 52 ? Math.round(value * scale) / scale : value) + 0;
}
