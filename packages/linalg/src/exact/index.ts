export { type Fraction, Rational, type RationalInput } from "./rational.js";
export { solveRational } from "./solve.js";
export type { RationalMatrix, RationalMatrixInput, RationalVectorInput } from "./types.js";
