// Some of these are exported only so that they are not inlined: V8 optimises a function between its calls.
export { solveBackward, solveForward, sweep, sweepAll } from "../lu/solve";
export { dualPivot, iterateDual, updateWeights } from "./dual";
export { chooseColumn } from "./entering";
export { chooseRow, makeShortlist } from "./leaving";
export { balance, loadScaled, multiplyEntries, transposeInto } from "./load";
export { dualShortfall, objectiveOf } from "./objective";
export { computeColumn, computeRho, computeRow } from "./pivot";
export { iteratePrimal, primalPivot, resetReference } from "./primal";
export { loadBasicValues, pushDual, pushPrimal, storeBasicValues } from "./push";
export { rangeBound, rangeCost } from "./ranging";
export { accurateRemainder, refineDual, refinePrimal } from "./refine";
export {
  adoptBasis,
  boxForPhaseOne,
  computeDual,
  computePrimal,
  countDualViolations,
  listBasic,
  mendDuals,
  mendPrimal,
  perturbCosts,
  restNonbasic,
  saveWeights,
} from "./refresh";
