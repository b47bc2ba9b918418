export { addLowRankHessian } from "./inexact/low-rank.js";
export { type InexactResult, inexactMethod, solveInexact } from "./inexact/method.js";
export type { InexactOptions } from "./inexact/options.js";
export {
  type FaceStatus,
  type LayeredResult,
  layeredMethod,
  type OptimalPartition,
  solveLayered,
} from "./layered/method.js";
export type { LayeredOptions } from "./layered/options.js";
