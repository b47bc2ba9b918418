export { adaptiveMethod, barrierMethod, endgameMethod } from "./adaptive/method.js";
export { type AdaptiveMethod, type AdaptiveOptions, type AdaptiveResult, solveAdaptive } from "./adaptive/solve.js";
