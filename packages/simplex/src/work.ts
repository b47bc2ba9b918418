import type { CanonicalProblem, Point } from "@opt/core";
import { Heap } from "@opt/kernels";
import { offerDirection, offerFarkasRay, onWholeProblem, type Task, withoutObjective } from "@opt/presolve/internal";
import { readBasis, readDirection, readFarkasRay, readPoint, writeBasis } from "./engine/answers.js";
import { crossOver } from "./engine/crossover.js";
import { Engine } from "./engine/engine.js";
import { type Ending, Optimiser } from "./engine/optimise.js";
import { overseerOf } from "./overseer.js";
import { meetsRemoteBounds, withoutRemoteBounds } from "./remote-bounds.js";

/**
 * The tolerances of the pivots, in the scaled problem. They fall by `TIGHTER` whenever the referee refuses a vertex.
 */
const [LOOSEST, TIGHTEST, TIGHTER] = [1e-7, 1e-13, 0.01];

export function setTolerance(engine: Engine, tolerance: number): void {
  engine.setDial("primalTolerance", tolerance);
  engine.setDial("dualTolerance", tolerance);
}

function readVertex(engine: Engine): Point {
  engine.kernels.refinePrimal(engine.record);
  engine.kernels.refineDual(engine.record);
  const point = readPoint(engine);
  point.basis = readBasis(engine);
  return point;
}

/** A row whose ray proves nothing is violated by no more than rounding, so its bound gives way. */
function giveWay(engine: Engine): void {
  const p = engine.dial("culprit");
  const [j, value] = [engine.basic[p], engine.heap.viewF64(engine.tableau.basicValue, engine.rows)[p]];
  engine.view(engine.dial("direction") > 0 ? engine.lower : engine.upper)[j] = value;
  engine.restoreBounds();
  engine.kernels.restNonbasic(engine.record, 0);
}

/** Offers the basic solution, and any ray that the ending has. Returns whether the referee took the ray. */
function offerUnfinished(task: Task, engine: Engine, ending: Ending): boolean {
  if (ending === "infeasible" && offerFarkasRay(task, readFarkasRay(engine))) return true;
  const hasRay = ending === "unbounded" && offerDirection(task, readDirection(engine));
  if (engine.isFactorised) {
    engine.kernels.computePrimal(engine.record);
    engine.kernels.computeDual(engine.record);
  }
  task.referee.offerPoint(readPoint(engine), false);
  return hasRay;
}

interface Plan {
  /** Takes the task's start for an optimum, whose basis is no more than a hint. */
  isCrossover?: boolean;
  /** What another method would cost, in flops of the dense kernel. The work ends once it seems dearer. */
  flops?: number;
}

const MOST_CONCESSIONS = 20;

/** Pivots on the task's problem, or on a relaxation of it. */
function pivotOn(relaxed: CanonicalProblem, task: Task, { isCrossover, flops }: Plan): Point | undefined {
  const { problem, start, run, referee, alternative } = task;
  return Heap.temporary((heap) => {
    const engine = new Engine(heap, relaxed);
    const optimiser = new Optimiser(engine, overseerOf(task, flops));
    let tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, run.settings.tolerance * (alternative ? 0.1 : 10)));
    setTolerance(engine, tolerance);
    if (alternative) engine.lu.tighten();
    const pushes = start !== undefined && (isCrossover || !start.basis);
    if (!pushes) writeBasis(engine, start);
    const isReady = pushes ? crossOver(engine, optimiser, start) : optimiser.refactorise();
    for (let pass = 0; pass < MOST_CONCESSIONS; pass++) {
      const ending = isReady ? optimiser.optimise(start !== undefined || pass > 0) : "stopped";
      optimiser.settle();
      if (ending === "optimal") {
        const vertex = readVertex(engine);
        if (relaxed !== problem && !meetsRemoteBounds(problem, vertex.x)) return undefined;
        if (problem !== task.whole.problem) return vertex;
        if (referee.offerPoint(vertex) || tolerance <= TIGHTEST) return undefined;
        tolerance *= TIGHTER;
        setTolerance(engine, tolerance);
      } else if (offerUnfinished(task, engine, ending) || ending !== "infeasible") return undefined;
      else giveWay(engine);
    }
    return undefined;
  });
}

/** Solves the task's problem. A vertex of a reduced or scaled one is returned, and any other goes to the referee. */
function findVertex(task: Task, plan: Plan): Point | undefined {
  const { problem, start, referee, run } = task;
  const relaxed = withoutRemoteBounds(problem, start?.basis);
  const { verdict } = referee;
  const vertex = pivotOn(relaxed, task, plan);
  const isOver = vertex || relaxed === problem || referee.verdict !== verdict || referee.hasRay || run.stop;
  return isOver ? vertex : pivotOn(problem, task, plan);
}

export function work(task: Task, plan: Plan = {}): void {
  const { referee, run } = task;
  const vertex = findVertex(task, plan);
  if (vertex) {
    const hadRay = referee.hasRay;
    // Presolve's undoing gives a basis that may have a variable too many or too few, which the pushes mend.
    if (!hadRay) onWholeProblem(task, vertex, (whole) => findVertex(whole, { isCrossover: true }));
    if (!referee.verdict) referee.offerPoint({ ...vertex, basis: undefined });
  }
  if (referee.hasRay && !referee.verdict && !run.stop && task.problem.c.some(Boolean)) {
    work({ ...task, problem: withoutObjective(task.problem), objectiveUnit: Number.NaN, start: undefined });
  }
}
