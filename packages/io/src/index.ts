export { type ReadOptions, readProblem } from "./read.js";
