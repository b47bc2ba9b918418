// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { isLinearProgram, linearConesAsRows } from "./frontend/linear-cones.js";
export { offerDirection, offerFarkasRay } from "./frontend/rays.js";
export { impliedReducedCosts } from "./frontend/reduced-costs.js";
export type { Referee } from "./frontend/referee.js";
export { asMinimisation } from "./frontend/sense.js";
export { solveWith, withoutObjective } from "./frontend/solve.js";
export { type Method, onWholeProblem, type Task, withScaling } from "./frontend/task.js";
export { scale } from "./scale/scale.js";
