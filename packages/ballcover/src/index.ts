export { InputError, OptError } from "@opt/linalg";
export { enclosingBall, verifyBall } from "./problems/enclosing.js";
export {
  type SecondOrderInfimumOptions,
  type SecondOrderInfimumResult,
  secondOrderInfimum,
  verifySecondOrderInfimum,
} from "./problems/infimum.js";
export {
  type EnclosedBallResult,
  enclosedBall,
  type IntersectingBallOptions,
  type IntersectingBallResult,
  intersectingBall,
  verifyEnclosedBall,
  verifyIntersectingBall,
} from "./problems/intersecting.js";
export type {
  BallCertificate,
  BallCheckOptions,
  BallMethod,
  BallOptions,
  BallProgress,
  BallResult,
  BallStatus,
  BallVerification,
  PointList,
} from "./types.js";
