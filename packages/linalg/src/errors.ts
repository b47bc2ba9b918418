import { OptError } from "@opt/kernels/errors";

/** An argument is malformed. `field` is its path, such as `A.rowIndex[3]` or `options.tolerance`. */
export class InputError extends OptError {
  override name = "InputError";

  constructor(
    readonly field: string,
    complaint: string,
  ) {
    super(`${field} ${complaint}`);
  }
}

/** A factorisation met a pivot of the wrong sign, or one lost in rounding, at row and column `index`. */
export class PivotError extends OptError {
  override name = "PivotError";

  constructor(
    readonly index: number,
    message: string,
  ) {
    super(message);
  }
}
