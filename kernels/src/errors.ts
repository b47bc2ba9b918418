/** The base of every error that an @opt package throws on purpose. */
export class OptError extends Error {
  override name = "OptError";
}

/** The input is valid, but larger than a stated limit or than the memory at hand. */
export class LimitError extends OptError {
  override name = "LimitError";
}
