import { judgeLinear } from "../judge.js";
import { choleskySuite } from "./cholesky.js";
import { memorySuite } from "./memory.js";
import { readSuite } from "./read.js";
import { solvingSuite } from "./solving.js";
import type { Suite } from "./suite.js";

const linear = { solvers: ["opt", "highs", "highs-ipm"], judge: judgeLinear } as const;

export const SUITES: Record<string, Suite> = {
  netlib: solvingSuite({ ...linear, folder: "netlib" }),
  // cplex2 is almost feasible.
  "netlib-infeasible": solvingSuite({ ...linear, folder: "netlib-infeasible", mayBeInaccurate: ["cplex2"] }),
  miplib3: solvingSuite({ ...linear, folder: "miplib3" }),
  "large-lp": solvingSuite({ ...linear, folder: "large-lp" }),
  read: readSuite,
  cholesky: choleskySuite,
  memory: memorySuite,
};
