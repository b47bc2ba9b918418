export { Solve } from "./solve.js";
export { type SolverAPI, solver as default } from "./solver.js";
export type {
  ConstraintBound,
  ConstraintRelation,
  Model,
  Model as ModelDefinition,
  ObjectiveDirection,
  Solution,
  SolveOptions,
  SolveResult,
  VariableCoefficients,
} from "./types.js";
