export { InputError, LimitError, OptError } from "@opt/linalg";
export { readFacilities } from "./facility/read.js";
export { facilityLocation, facilityRelaxation } from "./facility/solve.js";
export type {
  FacilityAnswer,
  FacilityOptions,
  FacilityProblem,
  FacilityRelaxation,
  FacilityResult,
  FacilityVerification,
} from "./facility/types.js";
export { verifyFacilityLocation } from "./facility/verify.js";
export type { BracketOptions, BracketProgress } from "./methods/run.js";
export type { ProxFunction } from "./methods/simplex.js";
export type { SmoothingMethod } from "./methods/start.js";
export { bracketLp } from "./saddle/lp.js";
export { solveSaddle } from "./saddle/solve.js";
export type {
  BracketLpOptions,
  LpBracket,
  OracleDomain,
  SaddleDomain,
  SaddleOptions,
  SaddleProblem,
  SaddleResult,
} from "./saddle/types.js";
export * from "./traffic/index.js";
