export { presolve } from "./reduce/presolve.js";
export type { Presolved } from "./reduce/reduce.js";
export type { Transform } from "./transform.js";
