export { findNonnegativeSolution } from "./feasibility/find.js";
export { searchUnitCube } from "./feasibility/matrix-projection.js";
export { integerLowerBound, semicontinuousLowerBound } from "./optimise/lower-bounds.js";
export type {
  BoundedIntegerProgram,
  ExactSearchOptions,
  NonnegativeSolution,
  NonnegativeSolutionOptions,
  ProvedLowerBound,
  SemicontinuousProgram,
} from "./types.js";
