export type { Cone } from "@opt/cones";
export type { MatrixInput, SparseMatrix, Vector } from "@opt/linalg";
export { InputError, LimitError, OptError } from "@opt/linalg";
export { ParseError, UnsupportedError } from "./errors.js";
export { limits } from "./limits.js";
export type { Progress, SolverOptions } from "./options.js";
export type { CanonicalProblem, Problem, Sense } from "./problem/types.js";
export type { Basis, BasisStatus, FarkasRay, Point, Residuals, Result, Status } from "./result.js";
export { type Answer, type Verification, type VerifyOptions, verify } from "./verify/verify.js";
