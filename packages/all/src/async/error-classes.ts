import { InputError, LimitError, OptError, ParseError, UnsupportedError } from "@opt/core";
import { PivotError } from "@opt/linalg";

export { InputError, LimitError, OptError, ParseError, PivotError, UnsupportedError };

/** Every class of error that `solve` may throw on purpose. The base class comes last. */
export const ERROR_CLASSES = { InputError, LimitError, ParseError, PivotError, UnsupportedError, OptError };
