export { type IpmOptions, solveIpm } from "./ipm.js";
export { type AdaptiveMethod, type AdaptiveOptions, type AdaptiveResult, solveAdaptive } from "./research-b.js";
