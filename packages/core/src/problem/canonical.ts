import { coneSize, toCone } from "@opt/cones/internal";
import { InputError, type MatrixInput, type SparseMatrix } from "@opt/linalg";
import {
  type Allocator,
  describe,
  findAsymmetry,
  isTidy,
  owned,
  requireDimension,
  requireFinite,
  requireKnownKeys,
  requireList,
  requireOneOf,
  toFiniteVector,
  toSparseIn,
  transient,
  zeroMatrix,
} from "@opt/linalg/internal";
import { toExactValues } from "../exact/table.js";
import { INFINITE_BOUND } from "../limits.js";
import type { CanonicalProblem, Problem } from "./types.js";

const FIELDS: (keyof Problem)[] = [
  "name",
  "sense",
  "c",
  "offset",
  "Q",
  "A",
  "rowLower",
  "rowUpper",
  "lower",
  "upper",
  "G",
  "h",
  "cones",
  "integer",
  "objectiveName",
  "rowNames",
  "columnNames",
  "exact",
];
const SENSES = ["minimize", "maximize", "minimise", "maximise", "min", "max"];

function toMatrix(input: MatrixInput | undefined, field: string, columns: number, borrow = false): SparseMatrix {
  if (input === undefined || (Array.isArray(input) && input.length === 0)) return zeroMatrix(0, columns);
  const matrix = borrow && isTidy(input) ? input : toSparseIn(borrow ? transient : owned, input, field);
  if (matrix.columns !== columns) {
    throw new InputError(field, `must have ${columns} columns, one for each entry of c, got ${matrix.columns}`);
  }
  return matrix;
}

/** `open` is the infinity that means "no bound" on this side. */
function toBounds(input: unknown, field: string, length: number, open: number, allocator: Allocator): Float64Array {
  const bounds = allocator.floats(length);
  if (input === undefined) return bounds.fill(open);
  const list = typeof input === "number" ? undefined : requireList(input, field, length);
  for (let i = 0; i < length; i++) {
    const given = list ? list[i] : input;
    const bound = typeof given !== "number" ? Number.NaN : Math.abs(given) >= INFINITE_BOUND ? given * Infinity : given;
    if (Number.isNaN(bound) || bound === -open) {
      const wanted = `a number of magnitude below 1e20, or ${open} for no bound`;
      throw new InputError(list ? `${field}[${i}]` : field, `must be ${wanted}; got ${describe(given)}`);
    }
    bounds[i] = bound;
  }
  return bounds;
}

function toText(value: unknown, field: string): string {
  if (typeof value !== "string") throw new InputError(field, `must be a string, got ${describe(value)}`);
  return value;
}

function toNames(input: unknown, field: string, length: number): string[] {
  const list = requireList(input, field, length);
  for (let i = 0; i < length; i++) {
    if (typeof list[i] !== "string") toText(list[i], `${field}[${i}]`);
  }
  return (list as string[]).slice();
}

function quadraticPart(input: MatrixInput, columns: number, borrow: boolean): Pick<CanonicalProblem, "Q"> {
  const Q = toMatrix(input, "Q", columns, borrow);
  if (Q.rows !== columns) throw new InputError("Q", `must be ${columns} by ${columns}, got ${Q.rows} rows`);
  const place = findAsymmetry(Q);
  if (place) {
    const { row, column } = place;
    throw new InputError(
      "Q",
      `is not symmetric: Q[${row}][${column}] differs from Q[${column}][${row}]; give both triangles`,
    );
  }
  return Q.values.length > 0 ? { Q } : {};
}

function conicPart(problem: Problem, columns: number): Pick<CanonicalProblem, "G" | "h" | "cones"> {
  const G = toMatrix(problem.G, "G", columns);
  const h = problem.h === undefined ? new Float64Array(G.rows) : toFiniteVector(problem.h, "h", G.rows);
  const cones = Array.from(requireList(problem.cones ?? [], "cones"), (cone, k) => toCone(cone, `cones[${k}]`));
  const total = cones.reduce((sum, cone) => sum + coneSize(cone), 0);
  if (total !== G.rows) throw new InputError("cones", `take ${total} rows in all, but G has ${G.rows}`);
  return cones.length > 0 ? { G, h, cones } : {};
}

function integerPart(input: unknown, columns: number): Pick<CanonicalProblem, "integer"> {
  const flags = requireList(input, "integer", columns);
  const integer = new Uint8Array(columns);
  for (let j = 0; j < columns; j++) {
    if (flags[j] === true || flags[j] === 1) integer[j] = 1;
    else if (flags[j] !== false && flags[j] !== 0) {
      throw new InputError(`integer[${j}]`, `must be true, false, 1 or 0, got ${describe(flags[j])}`);
    }
  }
  return integer.includes(1) ? { integer } : {};
}

/**
 * Checks every field and returns a copy in canonical form, which shares no array with `problem`. A caller that will
 * hand out none of it, and change none of A, Q and `exact`, may `borrow`, which saves copies and allocations.
 */
export function toCanonical(problem: Problem, { borrow = false } = {}): CanonicalProblem {
  requireKnownKeys(problem, "problem", FIELDS);
  const columns = requireDimension(requireList(problem.c, "c").length, "the length of c");
  const A = toMatrix(problem.A, "A", columns, borrow);
  const allocator = borrow ? transient : owned;
  const { name, objectiveName, rowNames, columnNames } = problem;
  return {
    ...(name !== undefined && { name: toText(name, "name") }),
    sense: requireOneOf(problem.sense ?? "minimize", "sense", SENSES).startsWith("max") ? "maximize" : "minimize",
    c: toFiniteVector(problem.c, "c", columns, allocator),
    offset: requireFinite(problem.offset ?? 0, "offset"),
    ...(problem.Q !== undefined && quadraticPart(problem.Q, columns, borrow)),
    A,
    rowLower: toBounds(problem.rowLower, "rowLower", A.rows, -Infinity, allocator),
    rowUpper: toBounds(problem.rowUpper, "rowUpper", A.rows, Infinity, allocator),
    lower: toBounds(problem.lower, "lower", columns, -Infinity, allocator),
    upper: toBounds(problem.upper, "upper", columns, Infinity, allocator),
    ...((problem.G ?? problem.h ?? problem.cones) !== undefined && conicPart(problem, columns)),
    ...(problem.integer !== undefined && integerPart(problem.integer, columns)),
    ...(objectiveName !== undefined && { objectiveName: toText(objectiveName, "objectiveName") }),
    ...(rowNames !== undefined && { rowNames: toNames(rowNames, "rowNames", A.rows) }),
    ...(columnNames !== undefined && { columnNames: toNames(columnNames, "columnNames", columns) }),
    ...(problem.exact !== undefined && { exact: borrow ? problem.exact : toExactValues(problem.exact) }),
  };
}

/** "row 3" or `row "labour"`, for messages. */
export function label(problem: CanonicalProblem, kind: "row" | "column", index: number): string {
  const name = (kind === "row" ? problem.rowNames : problem.columnNames)?.[index];
  return `${kind} ${name === undefined ? index : JSON.stringify(name)}`;
}
