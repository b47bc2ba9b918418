// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { crossOverVerdict, requireLinear, simplexMethod } from "./method.js";
export { work as workBySimplex } from "./work.js";
