export { InputError, LimitError, type MatrixInput, OptError, type Vector } from "@opt/linalg";
export {
  boundedLeastSquares,
  boundedLeastSquaresMany,
  nnls,
  nnlsMany,
  projectOntoZonotope,
} from "./box/least-squares.js";
export { nearestPointInHull } from "./hull/nearest.js";
export type {
  Centroid,
  HullCertificate,
  HullOptions,
  HullResult,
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
export { verifyNearestPoint } from "./verify/hull.js";
export { verifyLeastSquares } from "./verify/least-squares.js";
