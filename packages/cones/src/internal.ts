// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { coneSize, dualCone, toCone, traceWeighted } from "./describe.js";
export { type NonsymmetricCone, NonsymmetricScaling } from "./scaling/nonsymmetric.js";
export { OrthantScaling } from "./scaling/orthant.js";
export type { ConeScaling } from "./scaling/scaling.js";
export { SecondOrderScaling } from "./scaling/second-order.js";
export { allocateMatrixScratch, type MatrixScratch, SemidefiniteScaling } from "./scaling/semidefinite.js";
