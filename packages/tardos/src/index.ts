export { type Fraction, Rational, type RationalInput } from "@opt/linalg/exact";
export * from "./papers.js";
