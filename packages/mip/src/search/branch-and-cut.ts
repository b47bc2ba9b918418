import { strengthen } from "../cuts/rounds.js";
import { Heuristics } from "../heuristics/schedule.js";
import type { Ledger } from "../ledger.js";
import { Domain } from "../presolve/domain.js";
import { presolve } from "../presolve/presolve.js";
import { probe } from "../presolve/probing.js";
import type { Box, Program } from "../program.js";
import { Relaxation } from "../relaxation.js";
import { Brancher } from "./branching.js";
import { Scene } from "./scene.js";
import { type Plan, Tree } from "./tree.js";

const MOST_RESTARTS = 4;
/** For a heuristic's part of the problem. */
const PART: Plan = { isMain: false, mayRestart: false, mostNodes: 200 };

const within = (program: Program, { lower, upper }: Box): Program => ({ ...program, lower, upper });

/** Presolve, cuts and a tree. Returns the program to restart with, if any, or how the root's relaxation has ended. */
function attempt(given: Program, ledger: Ledger, plan: Plan): Program | string {
  const reduce = (program: Program): Program | undefined => presolve(program, () => ledger.mustStop());
  const reduces = ledger.run.settings.presolve || !plan.isMain;
  let program = reduces ? reduce(given) : given;
  if (!program) return "infeasible";
  const domain = new Domain(program);
  let variableBounds = reduces && plan.isMain ? probe(program, domain) : [];
  if (variableBounds && domain.trail.length > 0) {
    program = reduce(within(program, domain));
    variableBounds = program && probe(program, new Domain(program));
  }
  if (!program || !variableBounds) return "infeasible";
  if (program.c.length === 0) return Number.isNaN(ledger.offer(program, program.c)) ? "stalled" : "infeasible";

  const root = strengthen(program, variableBounds, ledger, plan.isMain);
  if (typeof root === "string") return root;
  return Relaxation.of(root.program, ledger, root.states, (lp) => {
    const scene = new Scene(lp, ledger);
    const ending = scene.domain.propagate() ? lp.solve(scene.domain) : "infeasible";
    if (ending !== "optimal") return ending;
    const searchPart = (box: Box): void => void attempt(within(root.program, box), ledger, PART);
    const heuristics = new Heuristics(scene, plan.isMain ? searchPart : undefined);
    return new Tree(scene, new Brancher(scene), heuristics, plan).search()
      ? within(root.program, scene.domain)
      : ending;
  });
}

/** Writes what it finds and proves into the ledger. Returns false if the relaxation is unbounded. */
export function branchAndCut(given: Program, ledger: Ledger): boolean {
  let next: Program | string = given;
  for (let restarts = 0; typeof next !== "string"; restarts++) {
    const mayRestart = restarts < MOST_RESTARTS && ledger.run.settings.presolve;
    next = attempt(next, ledger, { isMain: true, mayRestart, mostNodes: Infinity });
  }
  if (next === "infeasible") ledger.bound = Infinity;
  return next !== "unbounded";
}
