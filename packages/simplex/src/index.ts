export { type Conflict, type ConflictMember, type ConflictOptions, findConflict } from "./analysis/conflict.js";
export { type Intervals, type Ranging, ranging } from "./analysis/ranging.js";
export { solveSimplex } from "./solve.js";
