export type { DenseProblem, Planted } from "./dense.js";
export { inOtherUnits, maximised, shuffled } from "./disguise.js";
export { infeasibleLp, optimalLp, type Shape, unboundedLp } from "./linear.js";
export { Random } from "./random.js";
