export { LimitError, OptError } from "@opt/kernels";
export { InputError, PivotError } from "./errors.js";
export { toSparse } from "./matrix/convert.js";
export type {
  CompressedColumns,
  CompressedRows,
  MatrixInput,
  MatrixObject,
  SparseMatrix,
  Triplets,
  Vector,
} from "./matrix/types.js";
