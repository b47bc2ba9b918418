// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export type { Referee } from "./frontend/referee.js";
export { type Method, solveWith, type Task, withoutObjective } from "./frontend/solve.js";
export { scale } from "./scale/scale.js";
