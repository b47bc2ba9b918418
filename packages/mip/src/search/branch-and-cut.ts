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
/** The pivots that strong branching may take before it has to earn more. */
const TRIALS = 20_000;
const [MOST_ROUNDS, ROUNDS_OF_A_PART] = [60, 3];
const BIG_M = 1e5;
/** In columns and nonzeros. */
const TINY = 200;
const PLAIN: Plan = { isMain: true, mayRestart: false, mostNodes: 60 };
/** For a heuristic's part of the problem. */
const PART: Plan = { isMain: false, mayRestart: false, mostNodes: 200 };

const within = (program: Program, { lower, upper }: Box): Program => ({ ...program, lower, upper });

function hasBigM({ rows, integer }: Program): boolean {
  return rows.some(({ index, values, age }) => {
    const least = values.reduce((small, a) => Math.min(small, Math.abs(a)), Infinity);
    return age === undefined && values.some((a, k) => integer[index[k]] && Math.abs(a) >= BIG_M * least);
  });
}

/**
 * Looks for a first solution, records the bound, and ends the rounds if that is enough to finish or to halve the
 * program.
 */
function watchRounds(ledger: Ledger, { mayRestart }: Plan): (lp: Relaxation) => boolean {
  let first: Scene | undefined;
  return (lp) => {
    const { bound } = lp;
    const isFirst = !first;
    first ??= new Scene(lp, ledger);
    const { integers } = first;
    ledger.bound = Math.max(ledger.bound, first.roundUp(bound));
    const losses = integers.map((j) => Math.abs(lp.reducedCost(j)));
    if (isFirst && first.domain.propagate()) new Heuristics(first, undefined).beforeCuts();
    const room = first.cutoff - bound;
    const fixable = losses.filter((loss) => loss > room).length;
    return room < 0 || ledger.isWithinGap(ledger.bound) || (mayRestart && 2 * fixable > integers.length);
  };
}

/**
 * Presolve, cuts and a tree. Returns the program to restart with, if any, or how the root has ended, where "infeasible"
 * means that nothing beats the best solution.
 */
function attempt(given: Program, ledger: Ledger, plan: Plan, reduces: boolean): Program | string {
  const reduce = (program: Program): Program | undefined => presolve(program, ledger.best, () => ledger.mustStop());
  let program = reduces ? reduce(given) : given;
  if (!program) return "infeasible";
  if (ledger.mustStop()) return "stopped";
  const domain = new Domain(program);
  let variableBounds = reduces && plan.isMain ? probe(program, domain) : [];
  if (variableBounds && domain.trail.length > 0) {
    program = reduce(within(program, domain));
    variableBounds = program && probe(program, new Domain(program));
  }
  if (!program || !variableBounds) return "infeasible";
  if (program.c.length === 0) {
    // If the check refuses presolve's point, presolve has leant on a tolerance, and has proved nothing.
    const isSettled = ledger.offer(program, program.c) < Infinity || !plan.isMain;
    return isSettled ? "infeasible" : attempt(given, ledger, { ...plan, mayRestart: false }, false);
  }
  if (ledger.mustStop()) return "stopped";

  // A solution's objective may bound the columns that a big-M constant stands for, and so shrink the constant.
  const awaitsSolution = !ledger.solution && hasBigM(program);
  const root = plan.isMain
    ? strengthen(program, variableBounds, ledger, MOST_ROUNDS, watchRounds(ledger, plan))
    : strengthen(program, variableBounds, ledger, ROUNDS_OF_A_PART, (lp) => lp.bound >= ledger.best);
  if (typeof root === "string") return root;
  if (ledger.mustStop()) return "stopped";
  return Relaxation.of(root.program, ledger, root.states, (lp) => {
    const scene = new Scene(lp, ledger);
    const ending = scene.domain.propagate() ? lp.solve(scene.domain) : "infeasible";
    if (ending !== "optimal") return ending;
    const searchPart = (box: Box): void => void attempt(within(root.program, box), ledger, PART, true);
    const heuristics = new Heuristics(scene, plan.isMain ? searchPart : undefined);
    return new Tree(scene, new Brancher(scene, plan.isMain ? TRIALS : TRIALS / 100), heuristics, {
      ...plan,
      awaitsSolution,
    }).search()
      ? within(root.program, scene.domain)
      : ending;
  });
}

/**
 * Whether a few nodes, with no preparation, settle the program. On a tiny one they cost less than presolve and cuts.
 */
function settlesPlainly(program: Program, ledger: Ledger): boolean {
  if (program.rows.reduce((size, row) => size + row.index.length, program.c.length) > TINY) return false;
  Relaxation.of(program, ledger, undefined, (lp) => {
    const scene = new Scene(lp, ledger);
    if (!scene.domain.propagate() || lp.solve(scene.domain, false) !== "optimal") return;
    new Tree(scene, new Brancher(scene, 0), undefined, PLAIN).search();
  });
  return ledger.bound === Infinity || ledger.isWithinGap(ledger.bound);
}

/** Writes what it finds and proves into the ledger. Returns false if the relaxation is unbounded. */
export function branchAndCut(given: Program, ledger: Ledger): boolean {
  if (settlesPlainly(given, ledger)) return true;
  let next: Program | string = given;
  for (let restarts = 0; typeof next !== "string"; restarts++) {
    const mayRestart = restarts < MOST_RESTARTS && ledger.run.settings.presolve;
    next = attempt(next, ledger, { isMain: true, mayRestart, mostNodes: Infinity }, ledger.run.settings.presolve);
  }
  if (next === "infeasible") ledger.bound = Infinity;
  return next !== "unbounded";
}
