import type { CanonicalProblem, Problem } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import fc from "fast-check";
import { type ReadOptions, readProblem } from "./index.js";

/** One model, as data and in each format. */
export const BAKERY = toCanonical({
  name: "bakery",
  sense: "maximize",
  c: [3, 2.5, 0],
  offset: 7,
  Q: [
    [-2, 1, 0],
    [1, -4, 0],
    [0, 0, 0],
  ],
  A: [
    [1, 2, 0],
    [0.5, 0, -1],
  ],
  rowLower: [-Infinity, 1],
  rowUpper: [100, 4],
  lower: [0, -Infinity, 2],
  upper: [40, Infinity, 9],
  integer: [0, 0, 1],
  objectiveName: "profit",
  rowNames: ["flour", "oven"],
  columnNames: ["bread", "crêpe", "shifts"],
});

export const BAKERY_MPS = `NAME          bakery
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
 G  oven
COLUMNS
    bread     profit    3              flour     1
    bread     oven      .5
    crêpe     profit    2.5            flour     2
    M1        'MARKER'                 'INTORG'
    shifts    oven      -1
    M2        'MARKER'                 'INTEND'
RHS
    RHS       flour     100            oven      1
    RHS       profit    -7
RANGES
    RNG       oven      3
BOUNDS
 UP BND       bread     40
 FR BND       crêpe
 LO BND       shifts    2
 UP BND       shifts    9
QUADOBJ
    bread     bread     -2
    bread     crêpe     1
    crêpe     crêpe     -4
ENDATA
`;

export const BAKERY_LP = `\\Problem name: bakery
Maximize
 profit: 3 bread + 2.5 crêpe + 7 + [ -2 bread ^ 2 + 2 bread * crêpe - 4 crêpe^2 ] / 2
Subject To
 flour: bread + 2 crêpe <= 100
 oven: 1 <= .5 bread - shifts <= 4
Bounds
 bread <= 40
 crêpe free
 2 <= shifts <= 9
General
 shifts
End
`;

export function readWithWarnings(text: string, options: ReadOptions = {}): CanonicalProblem & { warnings: string[] } {
  const warnings: string[] = [];
  return { ...readProblem(text, { ...options, onWarning: (message) => warnings.push(message) }), warnings };
}

export function thrownBy(action: () => unknown): Error {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error("nothing was thrown");
}

/** Eighths, whose sums are exact and whose decimals are short. */
export const eighths = fc.integer({ min: -800, max: 800 }).map((k) => k / 8);
export const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);

const TRAPS = `end st bin gen free inf inflow nan e1 E 1 2x .5 - RHS RNG BND NAME OBJSENSE ENDATA RANGES MARKER 'MARKER'
  $x * *x obj x0 r0 r0~upper __proto__ a:b x[1] x(1) a/b \\ ;x é max subject to QSECTION MAX N`.split(/\s+/);
export const anyName = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...TRAPS) },
  fc.constantFrom("", " ", "a b", "a $b", "x obj 1", "x\nENDATA\nEnd", "\ufeffx", "\ud800", "y".repeat(300)),
  fc.string({ maxLength: 9 }),
  fc.string({ unit: "binary", maxLength: 4 }),
);

/** Problems with empty and free rows, empty columns and crossed column bounds. Row bounds are exact in any format. */
export function problems(number: fc.Arbitrary<number>, name: fc.Arbitrary<string>): fc.Arbitrary<Problem> {
  const entry = fc.oneof(fc.constant(0), number);
  const side = (open: number, finite: fc.Arbitrary<number>): fc.Arbitrary<number> =>
    fc.oneof(
      fc.constantFrom(open, 0),
      finite.filter((x) => Math.abs(x) < 1e20),
    );
  const list = <T>(item: fc.Arbitrary<T>, length: number): fc.Arbitrary<T[]> =>
    fc.array(item, { minLength: length, maxLength: length });
  return fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 5 })).chain(([m, n]) =>
    fc
      .record({
        name,
        sense: fc.constantFrom("minimize", "maximize"),
        c: list(entry, n),
        offset: entry,
        Q: fc.option(list(list(entry, n), n), { nil: undefined }),
        A: list(list(entry, n), m),
        sides: list(fc.tuple(side(-Infinity, eighths), side(Infinity, eighths)), m),
        lower: list(side(-Infinity, number), n),
        upper: list(side(Infinity, number), n),
        integer: list(fc.boolean(), n),
        objectiveName: name,
        rowNames: list(name, m),
        columnNames: list(name, n),
      })
      .map(({ sides, Q, ...rest }) => ({
        ...rest,
        Q: Q?.map((row, i) => row.map((_, j) => Q[Math.min(i, j)][Math.max(i, j)])),
        rowLower: sides.map((pair) => Math.min(...pair)),
        rowUpper: sides.map((pair) => Math.max(...pair)),
      })),
  );
}
