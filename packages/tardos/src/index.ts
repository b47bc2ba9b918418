export { type Fraction, Rational, type RationalInput } from "@opt/linalg/exact";
export type { ExactResult } from "./exact/result.js";
export { type ExactMethodName, type ExactOptions, solveExact } from "./exact/solve.js";
export * from "./papers.js";
