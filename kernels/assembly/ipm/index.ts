export {
  aimAt,
  aimAtCentre,
  blockingEntry,
  boundError,
  complementarityAfter,
  eliminateBounds,
  measureBounds,
  recoverBounds,
  stepToBoundary,
  weighColumns,
} from "./barrier";
export { addDenseTerms } from "./dense-terms";
export { addNormalMatrix, guardPivots, invertWeights, listNeighbours, recoverColumns, scatterEntries } from "./normal";
