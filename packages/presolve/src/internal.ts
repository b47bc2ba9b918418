// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { offerDirection, offerFarkasRay } from "./frontend/rays.js";
export { impliedReducedCosts } from "./frontend/reduced-costs.js";
export type { Referee } from "./frontend/referee.js";
export { type Method, solveWith, type Task, withoutObjective } from "./frontend/solve.js";
export { leaveUnscaled, scale } from "./scale/scale.js";
