// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { INFINITE_BOUND } from "./limits.js";
export { type Settings, toSettings } from "./options.js";
export { label, toCanonical } from "./problem/canonical.js";
export { coneSize } from "./problem/cones.js";
export { STATUSES } from "./result.js";
export { Run, type Stop } from "./run.js";
export { ALLOWANCE, type Claim, type Judgement, judge } from "./verify/judge.js";
export { findCrossedBounds } from "./verify/rays.js";
