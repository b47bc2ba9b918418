export {
  CONE_TYPES,
  infeasibleConic,
  optimalInequalityForm,
  optimalQp,
  optimalStandardForm,
  randomCone,
  unboundedConic,
} from "./conic.js";
export type { DenseProblem, Planted } from "./dense.js";
export { inOtherUnits, maximised, shuffled } from "./disguise.js";
export { infeasibleLp, optimalLp, type Shape, unboundedLp } from "./linear.js";
export { Random } from "./random.js";
