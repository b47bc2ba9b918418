export { InputError, OptError } from "@opt/core";
export { type OracleClaim, type OracleVerification, verifyOracle } from "./certificate/verify.js";
export { OracleError } from "./errors.js";
export { solveOracle, solveOracleAsync } from "./solve.js";
export type {
  AsyncOracleProblem,
  OracleAnswer,
  OracleCut,
  OracleOptions,
  OracleProblem,
  OracleResult,
  SparseOracleCut,
} from "./types.js";
