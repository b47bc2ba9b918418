export { type CircuitImbalance, circuitImbalance, type ImbalanceOptions } from "./circuits/imbalance.js";
export type { ApproximateSolver, DnvOptions } from "./dnv/method.js";
export { type CircuitFomOptions, type CircuitFomResult, solveCircuitFom } from "./fom/method.js";
export type { MsdOptions } from "./msd/method.js";
export type { FixingRound } from "./subspace/rounds.js";
