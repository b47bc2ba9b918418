export { type Fraction, Rational, type RationalInput } from "./rational.js";
export type { RationalMatrix } from "./types.js";
