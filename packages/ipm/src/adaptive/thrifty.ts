import type { SparseMatrix } from "@opt/core";
import type { Method, Task } from "@opt/presolve/internal";
import { endgameRules } from "../endgame/rules.js";
import { ipmMethod } from "../ipm.js";
import type { Partition } from "../newton/partition.js";
import { noCounts } from "./method.js";
import { SOLVE_COST } from "./normal-factor.js";
import { productCost } from "./pcg.js";
import { AdaptiveSystem } from "./system.js";

/** Old factors pay once a new one costs this many steps of conjugate gradients. */
const PAYING_RATIO = 200;

/** What a factorisation of the normal equations costs, in steps. It is 0 if another system is the cheaper one. */
function stepsPerFactorisation(A: SparseMatrix, { kept, structure }: Partition): number {
  return kept.length > 0 ? 0 : structure.flops / (SOLVE_COST * structure.nonzeros + productCost(A));
}

/** `ipm`, but for the first attempt at a linear program whose factorisations are dear enough: that is `ipm-endgame`. */
export function thriftyIpmMethod(afterwards?: (task: Task) => void, payingRatio = PAYING_RATIO): Method {
  return ipmMethod(afterwards, "auto", ({ alternative, last, run }) => ({
    system(iterate, partition, budget) {
      const { A, Q, lowers } = iterate.form;
      // Threads share a factorisation, but not a solve.
      const pays = stepsPerFactorisation(A, partition) >= payingRatio * iterate.heap.threads;
      if (!pays || Q || alternative || last) return undefined;
      run.method = "ipm-endgame";
      return new AdaptiveSystem(iterate, partition, budget, endgameRules(lowers), {}, noCounts());
    },
  }));
}
