export { LimitError, OptError } from "@opt/kernels";
export { type BasisOptions, maxWeightBasis } from "./basis/select.js";
export {
  type ConjugateGradientOptions,
  type ConjugateGradientResult,
  conjugateGradient,
  type LinearOperator,
} from "./cg/cg.js";
export { type AnalysisOptions, analyseSparse, type SparseAnalysis } from "./cholesky/analysis.js";
export { type DenseFactorization, denseCholesky } from "./cholesky/dense.js";
export {
  type CholeskyOptions,
  type LdlOptions,
  type SparseFactorization,
  sparseCholesky,
  sparseLdl,
} from "./cholesky/sparse.js";
export { type EigenOptions, type SymmetricEigen, symmetricEigen } from "./dense/eigen.js";
export { type PivotedQr, pivotedQr, type QrOptions } from "./dense/qr.js";
export { InputError, PivotError } from "./errors.js";
export { type IncompleteCholesky, incompleteCholesky } from "./incomplete/cholesky.js";
export { incompleteQr } from "./incomplete/qr.js";
export type { IncompleteFactorization, IncompleteOptions } from "./incomplete/triangle.js";
export type { SparseEntries } from "./lu/factors.js";
export { type SparseLu, sparseLu } from "./lu/lu.js";
export { toSparse } from "./matrix/convert.js";
export { multiply } from "./matrix/multiply.js";
export type {
  CompressedColumns,
  CompressedRows,
  MatrixInput,
  MatrixObject,
  SparseMatrix,
  Triplets,
  Vector,
} from "./matrix/types.js";
export { type ModifiedCholesky, type ModifiedCholeskyOptions, modifiedCholesky } from "./update/modified.js";
export { type UpdatableCholesky, updatableCholesky } from "./update/updatable.js";
