export { type MipOptions, solveMip } from "./solve.js";
