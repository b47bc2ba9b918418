import { type Basis, type BasisStatus, InputError, type Result } from "@opt/core";
import { BASIS_STATUSES, STATUSES, toExactAnswer } from "@opt/core/internal";
import { describe, isRecord, requireBoolean, requireCount, requireList, requireOneOf } from "@opt/linalg/internal";
import { type FileContents, toUtf8 } from "../text/decode.js";
import { Source } from "../text/source.js";
import { readDocument, reviveNumber, writeDocument } from "./document.js";

/** Checks a value, from a file or from a caller, and returns it as the type holds it. */
type Check<T> = (value: unknown, field: string) => T;

const number: Check<number> = (value, field) => {
  const revived = reviveNumber(value);
  if (typeof revived !== "number") throw new InputError(field, `must be a number, got ${describe(value)}`);
  return revived;
};

const text: Check<string> = (value, field) => {
  if (typeof value !== "string") throw new InputError(field, `must be a string, got ${describe(value)}`);
  return value;
};

const vector: Check<Float64Array> = (value, field) => {
  return Float64Array.from(requireList(value, field), (x, k) =>
    typeof x === "number" ? x : number(x, `${field}[${k}]`),
  );
};

const statuses: Check<BasisStatus[]> = (value, field) =>
  Array.from(requireList(value, field), (status, k) => requireOneOf(status, `${field}[${k}]`, BASIS_STATUSES));

function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, field) => (value === undefined ? undefined : check(value, field));
}

/** Every field of T needs a check, so a new field of `Result` cannot be left out of the file unnoticed. */
function record<T>(checks: { [Key in keyof Required<T>]: Check<T[Key]> }): Check<T> {
  return (value, field) => {
    if (!isRecord(value)) throw new InputError(field, `must be an object, got ${describe(value)}`);
    const entries = Object.entries<Check<unknown>>(checks).map(([key, check]) => [
      key,
      check(value[key], `${field}.${key}`),
    ]);
    return Object.fromEntries(entries.filter(([, checked]) => checked !== undefined));
  };
}

const toResult = record<Result>({
  status: (value, field) => requireOneOf(value, field, STATUSES),
  message: text,
  objective: number,
  x: vector,
  rowValues: vector,
  rowDuals: vector,
  basis: optional(record<Basis>({ columns: statuses, rows: statuses, cones: optional(statuses) })),
  reducedCosts: vector,
  coneDuals: optional(vector),
  farkasRay: optional(record({ rows: vector, cones: optional(vector) })),
  ray: optional(vector),
  residuals: record({ primal: number, dual: number, gap: number }),
  iterations: requireCount,
  seconds: number,
  method: text,
  tolerance: number,
  relaxed: requireBoolean,
  bound: optional(number),
  nodes: optional(requireCount),
  exact: optional(toExactAnswer),
});

/** Reads what `writeResult` wrote. Fields that this release does not know are passed over. */
export function readResult(contents: FileContents): Result {
  return toResult(readDocument(new Source(toUtf8(contents)), "opt-result"), "result");
}

/**
 * A result as versioned JSON, under its own field names. Infinities and NaN are kept as strings, and rationals as
 * "p/q".
 */
export function writeResult(result: Result): string {
  return writeDocument("opt-result", toResult(result, "result"));
}
