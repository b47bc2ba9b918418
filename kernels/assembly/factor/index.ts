export { factorDensePanel, solveDense } from "./dense";
export { countUpdates, factorTask, listUpdates, resetLane } from "./schedule";
export { gatherEntries, solveFactor } from "./solve";
export { addSymmetric, countSubstitutions, resetFactor } from "./supernodal";
