import type { PdhgMethod } from "@opt/pdhg";

export type MethodName = "auto" | "simplex" | "ipm" | PdhgMethod;

export interface MethodInfo {
  readonly name: MethodName;
  /** The kinds of problem that it solves. */
  readonly accepts: readonly string[];
  readonly reference: string;
}

const SYMMETRIC = ["linear", "second-order", "semidefinite"];
const CONIC = [...SYMMETRIC, "exponential", "power"];
const CONVEX = ["linear", "quadratic", ...CONIC.slice(1)];

const XIONG_FREUND =
  'Xiong and Freund, "The role of level-set geometry on the performance of PDHG for conic linear optimization"';

/** Each value of the option `method`. */
export const methods: readonly MethodInfo[] = [
  { name: "auto", accepts: CONVEX, reference: "Chooses among the other methods" },
  {
    name: "simplex",
    accepts: ["linear"],
    reference: 'Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming"',
  },
  {
    name: "ipm",
    accepts: CONVEX,
    reference:
      'Mehrotra, "On the implementation of a primal-dual interior point method"; ' +
      'Gondzio, "Multiple centrality corrections in a primal-dual method for linear programming"; ' +
      'Nesterov and Todd, "Primal-dual interior-point methods for self-scaled cones"; ' +
      'Dahl and Andersen, "A primal-dual interior-point algorithm for nonsymmetric exponential-cone optimization"',
  },
  { name: "pdhg", accepts: CONVEX, reference: "The fastest combination of the parts of the next two" },
  {
    name: "pdcs",
    accepts: CONIC,
    reference: 'Lin, Xiong, Ge and Ye, "A technical note on the implementation and use of PDCS"',
  },
  { name: "rpdhg", accepts: CONIC, reference: XIONG_FREUND },
  { name: "rpdhg-ahr", accepts: SYMMETRIC, reference: XIONG_FREUND },
];
