// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { MAX_DIMENSION, MAX_NONZEROS, requireDimension } from "./matrix/convert.js";
export { findAsymmetry, fromTriplets, tidy, times, transpose, transposeTimes, zeroMatrix } from "./matrix/sparse.js";
export * from "./validate.js";
