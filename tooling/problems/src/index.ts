export { fisherMarket, lassoProblem, multiPeriodPortfolio } from "./applications.js";
export { cliqueOracle, edgeCuts } from "./cliques.js";
export {
  type ConeSystem,
  infeasibleSystem,
  randomWideMatrix,
  stronglyFeasibleSystem,
  weaklyFeasibleSystem,
} from "./cone-systems.js";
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
export { elliptopeProblem } from "./elliptope.js";
export { type FacilityCosts, facilityLp, planarFacilities } from "./facilities.js";
export { factorPortfolio } from "./factor-model.js";
export { denseEqualityLp, type EqualityLp, minCostFlow } from "./flows.js";
export { type Graph, queenGraph, randomGraph, type SumCut, sumCut, triangleGraph } from "./graphs.js";
export { infeasibleLp, optimalLp, type Shape, unboundedLp } from "./linear.js";
export { degreeCuts, matchingOracle } from "./matching.js";
export { Random } from "./random.js";
export { gridTown, multicommodityLp, type Town } from "./roads.js";
export { sparseLp } from "./sparse.js";
export { spreadLp } from "./spread.js";
export { assignmentLp, markovDecisionLp, plantedSystem, type SystemKind } from "./standard-form.js";
export { thinLevelSetLp } from "./thin-level-sets.js";
export { transshipmentLp } from "./transshipment.js";
