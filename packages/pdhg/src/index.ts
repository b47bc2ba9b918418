export { type LevelSetMeasures, levelSetMeasures } from "./level-set/measures.js";
export type { PdhgMethod, PdhgOptions } from "./options.js";
export { type PdhgResult, solvePdhg } from "./solve.js";
