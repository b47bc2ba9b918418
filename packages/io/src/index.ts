export { readResult, writeResult } from "./json/result.js";
export { type ReadFormat, type ReadOptions, readProblem } from "./read.js";
export { type WriteFormat, writeProblem } from "./write.js";
