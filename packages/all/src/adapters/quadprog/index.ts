export { type QPResult, quadprog as default, solveQP } from "./solve.js";
