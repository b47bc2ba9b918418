import { Rational, type RationalInput, type RationalMatrixInput } from "@opt/linalg/exact";
import { expandStarts, toRationalMatrix } from "@opt/linalg/exact/internal";
import { isList, isRecord, isTidy, requireDimension } from "@opt/linalg/internal";
import { INFINITE_BOUND } from "../limits.js";
import { toCanonical } from "../problem/canonical.js";
import type { CanonicalProblem, Problem } from "../problem/types.js";
import { toExactValues } from "./table.js";
import { EXACT_FIELDS, type ExactField, type ExactProblem, type ExactValues } from "./types.js";

const BOUNDS: readonly ExactField[] = ["rowLower", "rowUpper", "lower", "upper"];
const LARGEST_BOUND = INFINITE_BOUND * (1 - Number.EPSILON);

/** The double that a problem holds for this value: the nearest that the field allows. */
export function standIn(value: Rational, field: ExactField): number {
  const near = value.toNumber();
  const largest = BOUNDS.includes(field) ? LARGEST_BOUND : Number.MAX_VALUE;
  return Math.max(-largest, Math.min(largest, near));
}

const isExactForm = (value: unknown): value is RationalInput =>
  typeof value === "string" || typeof value === "bigint" || (isRecord(value) && "numerator" in value);

function holdsExactForm(matrix: unknown): boolean {
  const lists = Array.isArray(matrix) ? matrix : [isRecord(matrix) && matrix.values];
  return lists.some((list) => isList(list) && Array.prototype.some.call(list, isExactForm));
}

/** Replaces exact numbers by doubles, and notes those that the doubles do not print as. */
class Rounder {
  constructor(
    readonly table: ExactValues,
    private readonly sumsExactly: boolean,
  ) {}

  private round(value: Rational, field: ExactField, index: number, column?: number): number {
    const near = standIn(value, field);
    if (value.equals(near)) return near;
    this.table[field] ??= { index: [], ...(column !== undefined && { column: [] }), values: [] };
    const entries = this.table[field];
    entries.index.push(index);
    entries.column?.push(column as number);
    entries.values.push(value.toString());
    return near;
  }

  /** A single value stands for `length` of them. What is neither exact nor a list is left for `toCanonical`. */
  vector(input: unknown, field: ExactField, length: number): unknown {
    if (isExactForm(input) && (BOUNDS.includes(field) || field === "offset")) {
      const value = Rational.from(input, field);
      if (field === "offset") return this.round(value, field, 0);
      return Array.from({ length }, (_, k) => this.round(value, field, k));
    }
    if (!isList(input) || input instanceof Float64Array) return input;
    return Array.from(input, (value, k) =>
      isExactForm(value) ? this.round(Rational.from(value, `${field}[${k}]`), field, k) : value,
    );
  }

  matrix(input: RationalMatrixInput | undefined, field: "A" | "G"): unknown {
    if (input === undefined || (Array.isArray(input) && input.length === 0) || isTidy(input as never)) return input;
    if (!this.sumsExactly && !holdsExactForm(input)) return input;
    const matrix = toRationalMatrix(input, field);
    const columnOf = expandStarts(matrix.columnStart);
    return {
      ...matrix,
      values: matrix.values.map((value, k) => this.round(value, field, matrix.rowIndex[k], columnOf[k])),
    };
  }
}

/**
 * As `toCanonical`, for a problem that may hold exact numbers. What the doubles lose of them goes into `exact`. The
 * duplicates in a matrix of nothing but doubles are added as doubles, which is much faster, unless it `sumsExactly`.
 */
export function toExactCanonical(problem: ExactProblem, { sumsExactly = false } = {}): CanonicalProblem {
  if (!isRecord(problem) || isList(problem)) return toCanonical(problem as Problem);
  const rounder = new Rounder(problem.exact === undefined ? {} : toExactValues(problem.exact), sumsExactly);
  const [A, G] = [rounder.matrix(problem.A, "A"), rounder.matrix(problem.G, "G")];
  const rounded: Record<string, unknown> = { ...problem, A, G };
  const rows = isList(A) ? A.length : isRecord(A) ? requireDimension(A.rows ?? 0, "A.rows") : 0;
  const columns = isList(problem.c) ? problem.c.length : 0;
  for (const field of EXACT_FIELDS) {
    if (field === "A" || field === "G") continue;
    rounded[field] = rounder.vector(problem[field], field, field.startsWith("row") ? rows : columns);
  }
  rounded.exact = Object.keys(rounder.table).length > 0 ? rounder.table : undefined;
  return toCanonical(rounded as unknown as Problem);
}
