export { type Cone, InputError, LimitError, OptError, UnsupportedError } from "@opt/core";
export { findInteriorPoint } from "./interior/find.js";
export type {
  InteriorAnswer,
  InteriorMethod,
  InteriorOptions,
  InteriorProgress,
  InteriorQuestion,
  InteriorResult,
  InteriorStatus,
  InteriorVerification,
} from "./interior/types.js";
export { verifyInteriorPoint } from "./interior/verify.js";
export * from "./linear/index.js";
export { type ChubanovMethod, type ChubanovOptions, solveChubanov } from "./optimise/solve.js";
export { dimacsErrors, type PolishedResult, type PolishOptions, polish } from "./polish/polish.js";
export type { DimacsErrors } from "./standard/form.js";
export {
  type StrongFeasibility,
  type StrongFeasibilityOptions,
  testStrongFeasibility,
} from "./status/strong-feasibility.js";
