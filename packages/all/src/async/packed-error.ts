import { InputError, LimitError, OptError, ParseError, UnsupportedError } from "@opt/core";
import { PivotError } from "@opt/linalg";

/** Structured cloning drops an error's class and its own fields, so they travel beside it. */
export interface PackedError {
  /** A key of `CLASSES`, if the error was thrown on purpose. */
  kind?: string;
  error: unknown;
  fields: object;
}

/** The base class comes last. */
const CLASSES = { InputError, LimitError, ParseError, PivotError, UnsupportedError, OptError };

export function packError(error: unknown): PackedError {
  const kind = Object.entries(CLASSES).find(([, type]) => error instanceof type)?.[0];
  return { kind, error, fields: kind ? { ...(error as object) } : {} };
}

export function unpackError({ kind, error, fields }: PackedError): unknown {
  if (!kind) return error;
  return Object.assign(Object.setPrototypeOf(error, CLASSES[kind as keyof typeof CLASSES].prototype), fields);
}
