// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { Engine } from "./engine/engine.js";
export { Optimiser, type Overseer } from "./engine/optimise.js";
export { provedBound, type Reoptimised, reoptimise } from "./engine/reoptimise.js";
export { AT_LOWER, AT_UPPER, BASIC } from "./engine/states.js";
export { crossOverVerdict, requireLinear, simplexMethod } from "./method.js";
export { work as workBySimplex } from "./work.js";
