import { InputError, type SparseMatrix } from "@opt/linalg";
import { Rational, type RationalMatrix } from "@opt/linalg/exact";
import { expandStarts, fromEntries } from "@opt/linalg/exact/internal";
import { zeroMatrix } from "@opt/linalg/internal";
import { UnsupportedError } from "../errors.js";
import type { CanonicalProblem } from "../problem/types.js";
import { standIn } from "./input.js";
import type { ExactField } from "./types.js";

/** What the numbers of a linear program mean. `undefined` is no bound. */
export interface RationalProblem {
  c: Rational[];
  offset: Rational;
  A: RationalMatrix;
  rowLower: (Rational | undefined)[];
  rowUpper: (Rational | undefined)[];
  lower: (Rational | undefined)[];
  upper: (Rational | undefined)[];
  G: RationalMatrix;
  h: Rational[];
  /** For each row of G, whether its cone is the zero cone. If not, it is the nonnegative one. */
  isEquation: boolean[];
}

export interface ExactValue {
  index: number;
  column: number;
  /** The place among the stored numbers of the field; −1 for an entry of a matrix that is too small for a double. */
  place: number;
  value: Rational;
}

function placeOf({ columnStart, rowIndex }: SparseMatrix, row: number, column: number): number {
  let [low, high] = [columnStart[column], columnStart[column + 1]];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rowIndex[middle] === row) return middle;
    if (rowIndex[middle] < row) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The entries of `problem.exact` for one field, but for those whose number has been changed since. */
export function exactValuesOf(problem: CanonicalProblem, field: ExactField): ExactValue[] {
  const entries = problem.exact?.[field];
  if (!entries) return [];
  const held = field === "offset" ? Float64Array.of(problem.offset) : (problem[field] ?? new Float64Array(0));
  const isVector = held instanceof Float64Array;
  return entries.values.flatMap((text, k) => {
    const [index, column] = [entries.index[k], entries.column?.[k] ?? 0];
    if (isVector ? index >= held.length : index >= held.rows || column >= held.columns) {
      const advice = "after removing rows or columns, renumber the entries of exact or delete it";
      throw new InputError(`exact.${field}.values[${k}]`, `lies outside ${field}; ${advice}`);
    }
    const value = Rational.from(text, `exact.${field}.values[${k}]`);
    const place = isVector ? index : placeOf(held, index, column);
    const number = isVector ? held[place] : (held.values[place] ?? 0);
    return standIn(value, field) === number ? [{ index, column, place, value }] : [];
  });
}

function equationFlags({ Q, cones = [] }: CanonicalProblem): boolean[] {
  const refuse = (feature: string, article = ""): UnsupportedError =>
    new UnsupportedError(feature, `exact answers are for linear programs, but this has ${article}${feature}`);
  if (Q) throw refuse("quadratic objective", "a ");
  return cones.flatMap((cone) => {
    if (cone.type !== "zero" && cone.type !== "nonnegative") throw refuse("cones", `${cone.type} `);
    return new Array<boolean>(cone.size).fill(cone.type === "zero");
  });
}

/** Throws `UnsupportedError` unless the problem is linear. */
export function toRationalProblem(problem: CanonicalProblem): RationalProblem {
  const isEquation = equationFlags(problem);
  // Models repeat their numbers, and printing a double is slow.
  const known = new Map<number, Rational | undefined>();
  const convert = (numbers: ArrayLike<number>, exact: ExactValue[]): Rational[] => {
    const values: (Rational | undefined)[] = [];
    for (let k = 0; k < numbers.length; k++) {
      let value = known.get(numbers[k]);
      if (!value && Number.isFinite(numbers[k])) {
        value = Rational.from(numbers[k]);
        known.set(numbers[k], value);
      }
      values.push(value);
    }
    for (const { place, value } of exact) if (place >= 0) values[place] = value;
    return values as Rational[];
  };
  const vector = (field: Exclude<ExactField, "A" | "G" | "offset">): Rational[] =>
    convert(problem[field] ?? [], exactValuesOf(problem, field));
  const matrix = (field: "A" | "G"): RationalMatrix => {
    const M = problem[field] ?? zeroMatrix(0, problem.c.length);
    const exact = exactValuesOf(problem, field);
    const values = convert(M.values, exact);
    const tiny = exact
      .filter(({ place }) => place < 0)
      .map(({ index, column, value }) => ({ row: index, column, value }));
    if (tiny.length === 0) return { ...M, values };
    const columnOf = expandStarts(M.columnStart);
    const stored = values.map((value, k) => ({ row: M.rowIndex[k], column: columnOf[k], value }));
    return fromEntries(M.rows, M.columns, stored.concat(tiny));
  };
  return {
    c: vector("c"),
    offset: convert([problem.offset], exactValuesOf(problem, "offset"))[0],
    A: matrix("A"),
    rowLower: vector("rowLower"),
    rowUpper: vector("rowUpper"),
    lower: vector("lower"),
    upper: vector("upper"),
    G: matrix("G"),
    h: vector("h"),
    isEquation,
  };
}
