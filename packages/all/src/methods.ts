import type { ChubanovMethod } from "@opt/chubanov";
import type { AdaptiveMethod } from "@opt/ipm";
import type { PdhgMethod } from "@opt/pdhg";
import type { ExactMethodName } from "@opt/tardos";

export type MethodName =
  | "auto"
  | "simplex"
  | "branch-and-cut"
  | "ipm"
  | "ipm-layered"
  | "ipm-inexact"
  | AdaptiveMethod
  | PdhgMethod
  | ChubanovMethod
  | ExactMethodName
  | "circuit-fom";

export interface MethodInfo {
  readonly name: MethodName;
  /** The kinds of problem that it solves. */
  readonly accepts: readonly string[];
  readonly reference: string;
}

const LINEAR = ["linear"];
const SYMMETRIC = ["linear", "second-order", "semidefinite"];
const CONIC = ["linear", "second-order", "semidefinite", "exponential", "power"];
const CONVEX = ["linear", "quadratic", "second-order", "semidefinite", "exponential", "power"];

const WANG = 'Wang, "Final iterations in interior point methods"';
const XIONG_FREUND =
  'Xiong and Freund, "The role of level-set geometry on the performance of PDHG for conic linear optimization"';

/** Each value of the option `method`. */
export const methods: readonly MethodInfo[] = [
  { name: "auto", accepts: [...CONVEX, "integer"], reference: "Chooses among the other methods" },
  {
    name: "simplex",
    accepts: LINEAR,
    reference: 'Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming"',
  },
  {
    name: "branch-and-cut",
    accepts: ["linear", "integer"],
    reference:
      'Achterberg, Koch and Martin, "Branching rules revisited"; ' +
      'Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs"',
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
  {
    name: "ipm-layered",
    accepts: LINEAR,
    reference: 'Monteiro and Tsuchiya, "A variant of the Vavasis-Ye layered-step interior-point algorithm"',
  },
  {
    name: "ipm-inexact",
    accepts: ["linear", "quadratic"],
    reference:
      'Monteiro and O\'Neal, "Convergence analysis of a long-step primal-dual infeasible interior-point LP algorithm"; ' +
      'Lu, Monteiro and O\'Neal, "An iterative solver-based long-step infeasible primal-dual path-following algorithm"',
  },
  {
    name: "ipm-adaptive",
    accepts: LINEAR,
    reference:
      'Wang and O\'Leary, "Adaptive use of iterative methods in interior point methods for linear programming"',
  },
  { name: "ipm-endgame", accepts: LINEAR, reference: WANG },
  { name: "ipm-barrier", accepts: LINEAR, reference: WANG },
  { name: "pdhg", accepts: CONVEX, reference: "The fastest combination of the parts of the next two" },
  {
    name: "pdcs",
    accepts: CONIC,
    reference: 'Lin, Xiong, Ge and Ye, "A technical note on the implementation and use of PDCS"',
  },
  { name: "rpdhg", accepts: CONIC, reference: XIONG_FREUND },
  { name: "rpdhg-ahr", accepts: SYMMETRIC, reference: XIONG_FREUND },
  { name: "chubanov-lp", accepts: LINEAR, reference: 'Chubanov, "A polynomial algorithm for linear optimization"' },
  {
    name: "chubanov-socp",
    accepts: ["linear", "second-order"],
    reference: 'Kitahara and Tsuchiya, "An extension of Chubanov\'s polynomial-time linear programming algorithm"',
  },
  {
    name: "chubanov-sdp",
    accepts: SYMMETRIC,
    reference: 'Kanoh and Yoshise, "Post-processing with projection and rescaling algorithms"',
  },
  {
    name: "tardos-dnv",
    accepts: LINEAR,
    reference: 'Dadush, Natura and Végh, "Revisiting Tardos\'s framework for linear programming"',
  },
  {
    name: "tardos-msd",
    accepts: LINEAR,
    reference:
      'Mizuno, Sukegawa and Deza, "An enhanced primal-simplex based Tardos\' algorithm for linear optimization"',
  },
  {
    name: "circuit-fom",
    accepts: LINEAR,
    reference:
      'Cole, Hertrich, Tao and Végh, "A first order method for linear programming parameterized by circuit imbalance"',
  },
];
