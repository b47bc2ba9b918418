export { type IpmOptions, solveIpm } from "./ipm.js";
