import { ERROR_CLASSES } from "./error-classes.js";

/** Structured cloning drops an error's class and its own fields, so they travel beside it. */
export interface PackedError {
  /** A key of `ERROR_CLASSES`, if the error was thrown on purpose. */
  kind?: string;
  error: unknown;
  fields: object;
}

export function packError(error: unknown): PackedError {
  const kind = Object.entries(ERROR_CLASSES).find(([, type]) => error instanceof type)?.[0];
  return { kind, error, fields: kind ? { ...(error as object) } : {} };
}

export function unpackError({ kind, error, fields }: PackedError): unknown {
  if (!kind) return error;
  const { prototype } = ERROR_CLASSES[kind as keyof typeof ERROR_CLASSES];
  return Object.assign(Object.setPrototypeOf(error, prototype), fields);
}
