export { type AdaptiveMethod, type AdaptiveOptions, type AdaptiveResult, solveAdaptive } from "./adaptive/solve.js";
export { addLowRankHessian } from "./inexact/low-rank.js";
export { type InexactResult, solveInexact } from "./inexact/method.js";
export type { InexactOptions } from "./inexact/options.js";
export { type IpmOptions, solveIpm } from "./ipm.js";
export {
  type FaceStatus,
  type LayeredResult,
  type OptimalPartition,
  solveLayered,
} from "./layered/method.js";
export type { LayeredOptions } from "./layered/options.js";
