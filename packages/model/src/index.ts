export type { Expression, Operand } from "./algebra/expression.js";
export type { MatrixRelation, Relation } from "./algebra/relation.js";
export type { Constraint, MatrixConstraint } from "./constraint.js";
export { expr } from "./functions/expr.js";
export { Model } from "./model.js";
export type { ModelSolution } from "./solution.js";
export type { Variable, VariableOptions } from "./variable.js";
