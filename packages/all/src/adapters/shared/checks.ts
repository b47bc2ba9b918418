// Adapters import only from "#library", the built @opt/all of their host. An import of any other @opt package would
// load a second copy of it, so they cannot use the validators of @opt/linalg.
import { InputError, UnsupportedError } from "#library";

export function complain(field: string, wanted: string, value: unknown): never {
  const isPlain = value === null || !["object", "function"].includes(typeof value);
  const got = typeof value === "string" ? JSON.stringify(value) : isPlain ? String(value) : `an ${typeof value}`;
  throw new InputError(field, `must be ${wanted}, got ${got}`);
}

export function requireObject<T>(value: T, field: string): T & object {
  return typeof value === "object" && value !== null ? value : complain(field, "an object", value);
}

/** The peers take numerals, such as those from a form, as numbers. Anything else becomes NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : Number.NaN;
}

export function requireAtLeastZero(value: unknown, field: string): number {
  return toNumber(value) >= 0 ? toNumber(value) : complain(field, "a number, at least 0", value);
}

export function refuse(peer: string, feature: string, advice: string): never {
  throw new UnsupportedError(feature, `@opt/all/${peer} does not support ${feature}; ${advice}`);
}
