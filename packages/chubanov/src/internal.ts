// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { chubanovMethod } from "./optimise/solve.js";
