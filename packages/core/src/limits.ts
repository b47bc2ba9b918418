import { MAX_DIMENSION, MAX_NONZEROS } from "@opt/linalg/internal";

/** Input past one of these sizes is refused with a `LimitError`. */
export const limits = Object.freeze({
  rows: MAX_DIMENSION,
  columns: MAX_DIMENSION,
  /** In any one matrix. */
  nonzeros: MAX_NONZEROS,
  /** The text of a file, after unpacking. */
  fileBytes: 500_000_000,
});

/** A bound of this magnitude or more means "no bound", as it does in MPS and LP files. */
export const INFINITE_BOUND = 1e20;
