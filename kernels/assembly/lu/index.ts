export { factoriseLu, factorNonzeros } from "./factorise";
export { eliminateFrom, eliminatePivot } from "./markowitz";
export { solveBackward, solveForward, sweep, sweepAll } from "./solve";
export { replaceColumn } from "./update";
