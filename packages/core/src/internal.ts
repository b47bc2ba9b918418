// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { coneSize, traceWeighted } from "@opt/cones/internal";
export { requireOneOf } from "@opt/linalg/internal";
export { toExactAnswer } from "./exact/answer.js";
export { toExactCanonical } from "./exact/input.js";
export { exactValuesOf, type RationalProblem, toRationalProblem } from "./exact/rational-problem.js";
export type { ExactField } from "./exact/types.js";
export { INFINITE_BOUND } from "./limits.js";
export { requireOptionKeys, type Settings, toSettings } from "./options.js";
export { label, toCanonical } from "./problem/canonical.js";
export { requireConvex } from "./problem/convexity.js";
export { BASIS_STATUSES, STATUSES } from "./result.js";
export { Run, type Stop } from "./run.js";
export { type Start, toStart } from "./start.js";
export { ExactCheck } from "./verify/exact.js";
export { measureIntegral, relativeGap, requireGap, withIntegersFixed } from "./verify/integral.js";
export { ALLOWANCE, type Claim, type Judgement, judge } from "./verify/judge.js";
export { findCrossedBounds, measureDirection, measureFoothold } from "./verify/rays.js";
