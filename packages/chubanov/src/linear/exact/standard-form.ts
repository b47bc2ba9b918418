import type { RationalProblem } from "@opt/core/internal";
import { InputError } from "@opt/linalg";
import { Rational, type RationalMatrixInput } from "@opt/linalg/exact";
import { toRationalMatrix, toRationalVector } from "@opt/linalg/exact/internal";
import { isList, requireList } from "@opt/linalg/internal";
import { type Entry, entriesOf, exactDot, System, zeros } from "./system.js";

export type Program = Pick<RationalProblem, "c" | "A" | "rowLower" | "rowUpper" | "lower" | "upper">;

/** A column of the standard form is the distance of a variable from one of its bounds, or a free variable itself. */
export interface Gap {
  variable: number;
  isFromUpper: boolean;
}

export interface StandardForm {
  /** Its first rows are the program's, with the same multipliers. */
  system: System;
  gaps: Gap[];
  /** The program's cost less the system's. */
  offset: Rational;
  /** The program's point, or direction, for one of the system. */
  undo(x: readonly Rational[], isDirection?: boolean): Rational[];
}

/**
 * The activity of each row is one more variable. Fixed variables leave, and one with two bounds gets a row. A
 * right-hand side that the shift to the bounds cancels to within `noise` of its terms becomes zero.
 */
export function toStandardForm({ c, A, rowLower, rowUpper, lower, upper }: Program, noise = 0): StandardForm {
  const [lowers, uppers, costs] = [lower.concat(rowLower), upper.concat(rowUpper), c.concat(zeros(A.rows))];
  const base = lowers.map((low, v) => low ?? uppers[v] ?? Rational.ZERO);
  const b = base.slice(c.length);
  const entries: Entry[] = [];
  const gaps: Gap[] = [];
  const signed = (value: Rational, v: number): Rational => (!lowers[v] && uppers[v] ? value.negate() : value);
  const columnOf = lowers.map((low, variable) => {
    const high = uppers[variable];
    if (low && high?.equals(low)) return -1;
    const column = gaps.push({ variable, isFromUpper: !low && !!high }) - 1;
    if (low && high) {
      const row = b.push(high.subtract(low)) - 1;
      entries.push({ row, column, value: Rational.ONE }, { row, column: column + 1, value: Rational.ONE });
      gaps.push({ variable, isFromUpper: true });
    }
    return column;
  });
  const place = (row: number, v: number, value: Rational): void => {
    if (columnOf[v] >= 0) entries.push({ row, column: columnOf[v], value: signed(value, v) });
  };
  const sizes = new Float64Array(A.rows);
  for (const { row, column, value } of entriesOf(A)) {
    sizes[row] += noise && Math.abs(value.toNumber() * base[column].toNumber());
    if (base[column].sign) b[row] = b[row].subtract(value.multiply(base[column]));
    place(row, column, value);
  }
  for (let row = 0; row < A.rows; row++) {
    place(row, c.length + row, Rational.ONE.negate());
    if (Math.abs(b[row].toNumber()) < noise * sizes[row]) b[row] = Rational.ZERO;
  }
  const free = gaps.map(({ variable }) => !lowers[variable] && !uppers[variable]);
  const cost = gaps.map(({ variable: v }, j) => (columnOf[v] === j ? signed(costs[v], v) : Rational.ZERO));
  return {
    system: new System(entries, b, free, cost),
    gaps,
    offset: exactDot(c, base),
    undo: (x, isDirection) =>
      c.map((_, v) => signed(x[columnOf[v]] ?? Rational.ZERO, v).add(isDirection ? 0 : base[v])),
  };
}

/** One nonnegative value for each column, or one for all. Infinity becomes `undefined` if it `mayBeInfinite`. */
export function toBounds(input: unknown, field: string, length: number, mayBeInfinite = false): Program["upper"] {
  const read = (given: unknown, name: string): Rational | undefined => {
    if (mayBeInfinite && given === Infinity) return undefined;
    const value = Rational.from(given as number, name);
    if (value.sign < 0) throw new InputError(name, `must be at least 0, got ${value}`);
    return value;
  };
  if (!isList(input)) return new Array<Rational | undefined>(length).fill(read(input, field));
  return Array.from(requireList(input, field, length), (given, j) => read(given, `${field}[${j}]`));
}

/** Ax = b and x ≥ 0, at no cost. */
export function toEquations(matrix: RationalMatrixInput, side: unknown): Program {
  const A = toRationalMatrix(matrix, "A");
  const b = toRationalVector(side, "b", A.rows);
  const lower = zeros(A.columns);
  return { c: lower, A, rowLower: b, rowUpper: b, lower, upper: lower.map(() => undefined) };
}
