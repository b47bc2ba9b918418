// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { byFallingWeight, independentColumns } from "./basis/select.js";
export { allocateBlocks, HeapFactor } from "./cholesky/numeric.js";
export { orderPattern, type Pattern, type Tree } from "./cholesky/ordering.js";
export { layOut, type Structure } from "./cholesky/symbolic.js";
export { allocateProductScratch, allocateSymmetricScratch } from "./dense/scratch.js";
export { DenseWorkspace } from "./dense/workspace.js";
export { putMatrix } from "./heap-matrix.js";
export { ABANDONED, allocateSparseVector, HeapLu, type HeapVector } from "./lu/heap-lu.js";
export { concatenate, sideBySide, stack } from "./matrix/blocks.js";
export { MAX_DIMENSION, MAX_NONZEROS, requireDimension, toSparseIn } from "./matrix/convert.js";
export {
  findAsymmetry,
  fromTriplets,
  isSymmetric,
  tidy,
  times,
  transpose,
  transposeTimes,
  zeroMatrix,
} from "./matrix/sparse.js";
export { diagonalOf } from "./matrix/symmetric.js";
export { isTidy } from "./matrix/tidy-check.js";
export { TripletList } from "./matrix/triplet-list.js";
export { toRunLimits } from "./run-limits.js";
export { type Allocator, owned, transient } from "./slab.js";
export { addOuterProducts, factoriseModified, type OuterProduct } from "./update/heap-update.js";
export * from "./validate.js";
