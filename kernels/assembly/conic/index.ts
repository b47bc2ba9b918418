export { addClique, multiplyConstraint, scaleBlocks, tracesBySparseEntries, tracesWithDense } from "./schur";
export { dotOnSide, fillBySide, maxNormOnSide } from "./sides";
