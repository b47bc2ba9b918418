import { OptError } from "@opt/kernels/errors";

/** A file is malformed. `line` and `column` count from 1. */
export class ParseError extends OptError {
  override name = "ParseError";

  constructor(
    complaint: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`line ${line}, column ${column}: ${complaint}`);
  }
}

/** The input is well formed, but uses `feature`, which the method or the format cannot take. */
export class UnsupportedError extends OptError {
  override name = "UnsupportedError";

  constructor(
    readonly feature: string,
    message: string,
  ) {
    super(message);
  }
}
