export { defaultOptions, equalTo, greaterEq, inRange, lessEq, solve } from "./solve.js";
export type {
  Coefficients,
  Constraint,
  Model,
  OptimizationDirection,
  Options,
  Solution,
  SolutionStatus,
} from "./types.js";
