export { type SolveAsyncOptions, solveAsync } from "./solve-async.js";
