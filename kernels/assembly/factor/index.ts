export { factorDensePanel, solveDense } from "./dense";
export { gatherEntries, solveFactor } from "./solve";
export { addSymmetric, countSubstitutions, factorPanels, resetFactor } from "./supernodal";
