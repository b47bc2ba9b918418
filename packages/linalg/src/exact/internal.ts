// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { gcd, lcm } from "./gcd.js";
export { expandStarts, fromEntries, toRationalMatrix, toRationalVector } from "./input.js";
export { IntegerLu } from "./integer-lu.js";
export * from "./integer-matrix.js";
export { abs, bitLength, quotientToNumber } from "./integers.js";
export type { Checkpoint, IntegerMatrix, ScaledVector } from "./types.js";
