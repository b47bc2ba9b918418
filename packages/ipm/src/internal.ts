// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.

export { adaptiveMethod, barrierMethod, endgameMethod } from "./adaptive/method.js";
export { inexactMethod } from "./inexact/method.js";
export { ipmMethod } from "./ipm.js";
export { layeredMethod } from "./layered/method.js";
