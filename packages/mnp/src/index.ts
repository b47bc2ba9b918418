export { InputError, LimitError, type MatrixInput, OptError, type Vector } from "@opt/linalg";
export {
  boundedLeastSquares,
  boundedLeastSquaresMany,
  nnls,
  nnlsMany,
  projectOntoZonotope,
} from "./box/least-squares.js";
export type {
  Centroid,
  LeastSquaresCertificate,
  LeastSquaresMethod,
  LeastSquaresOptions,
  LeastSquaresResult,
  ManyOptions,
  MnpProgress,
  MnpStatus,
  MnpVerification,
  NnlsOptions,
  ZonotopeResult,
} from "./types.js";
export { verifyLeastSquares } from "./verify/least-squares.js";
