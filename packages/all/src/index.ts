export * from "@opt/ballcover";
export * from "@opt/cones";
export * from "@opt/core";
export * from "@opt/io";
export * from "@opt/linalg";
export * from "@opt/mnp";
export * from "@opt/oracle";
export { type MethodInfo, type MethodName, methods } from "./methods.js";
export { type SolveOptions, solve } from "./solve.js";
