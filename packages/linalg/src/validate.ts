import { InputError } from "./errors.js";
import { owned } from "./slab.js";

/** A short rendering of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `the bigint ${value}`;
  if (isList(value)) return "an array";
  return isRecord(value) ? "an object" : String(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function requireList(value: unknown, field: string, length?: number): ArrayLike<unknown> {
  if (!isList(value)) throw new InputError(field, `must be an array, got ${describe(value)}`);
  if (length !== undefined && value.length !== length) {
    throw new InputError(field, `must have length ${length}, got ${value.length}`);
  }
  return value;
}

export function requireFinite(value: unknown, field: string): number {
  if (!Number.isFinite(value)) throw new InputError(field, `must be a finite number, got ${describe(value)}`);
  return value as number;
}

/** A number that passes `accepts`; `wanted` completes "must be …". */
export function requireNumber(value: unknown, field: string, wanted: string, accepts: (x: number) => boolean): number {
  if (typeof value === "number" && accepts(value)) return value;
  throw new InputError(field, `must be ${wanted}, got ${describe(value)}`);
}

export function requireCount(value: unknown, field: string, least = 0): number {
  return requireNumber(value, field, `a whole number, at least ${least}`, (x) => Number.isInteger(x) && x >= least);
}

export function requireBoolean(value: unknown, field: string): boolean {
  if (typeof value !== "boolean") throw new InputError(field, `must be true or false, got ${describe(value)}`);
  return value;
}

export function requireOneOf<T extends string>(value: unknown, field: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(field, `must be one of ${choices.join(", ")}; got ${describe(value)}`);
}

/** A copy of a list of finite numbers. */
export function toFiniteVector(value: unknown, field: string, length?: number, allocator = owned): Float64Array {
  const list = requireList(value, field, length);
  const vector = allocator.floats(list.length);
  for (let i = 0; i < vector.length; i++) {
    const entry = list[i];
    vector[i] = Number.isFinite(entry) ? (entry as number) : requireFinite(entry, `${field}[${i}]`);
  }
  return vector;
}

/** Refuses unknown keys, since a misspelt one would otherwise be ignored in silence. */
export function requireKnownKeys(value: unknown, field: string, known: readonly string[]): void {
  if (!isRecord(value) || isList(value)) throw new InputError(field, `must be an object, got ${describe(value)}`);
  for (const key of Object.keys(value)) {
    if (known.includes(key)) continue;
    const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
    const near = known.find((name) => fold(name) === fold(key));
    const advice = near ? `did you mean ${near}?` : `the known ones are ${known.join(", ")}`;
    throw new InputError(`${field}.${key}`, `is unknown; ${advice}`);
  }
}
