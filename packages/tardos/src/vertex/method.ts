import type { SolverOptions } from "@opt/core";
import { Rational } from "@opt/linalg/exact";
import { Interruption } from "../exact/interruption.js";
import type { ExactMethod, ExactOutcome, RationalLp } from "../exact/types.js";
import { elastic, recession, withoutElastics } from "./auxiliary.js";
import { guess, toFloating } from "./floating.js";
import { infeasibleAt, optimumAt, outcomeAt, unboundedFrom } from "./outcomes.js";
import { pivotToTheEnd } from "./pivots.js";
import { intoRange } from "./range.js";
import { type Refined, refine } from "./refinement.js";
import { Search } from "./search.js";
import { Vertex } from "./vertex.js";
import { toWholeLp } from "./whole-lp.js";

/** An optimal vertex of a program that is known to have one. */
function solveAuxiliary(lp: RationalLp, search: Search): Vertex {
  return search.asAuxiliary(() => {
    const rounded = toFloating(lp);
    const first = new Vertex(toWholeLp(lp), guess(rounded, search).statuses, search.checkpoint);
    return pivotToTheEnd(refine(first, rounded.A, search).vertex, search).vertex;
  });
}

function objectiveSign({ lp, values }: Vertex): number {
  return Math.sign(Number(lp.cost.reduce((sum, cost, j) => sum + cost * values.numerators[j], 0n)));
}

/** Each stage either proves its answer or hands a basis to the next. The last always ends. */
function decide(lp: RationalLp, search: Search, start: SolverOptions["start"]): ExactOutcome {
  const { columns } = lp.A;
  const [rounded, whole] = [toFloating(lp), toWholeLp(lp)];
  const { result, statuses } = guess(rounded, search, start);
  let refined: Refined | undefined;
  if (result.status !== "infeasible" && result.status !== "unbounded") {
    refined = refine(new Vertex(whole, statuses, search.checkpoint), rounded.A, search);
    if (refined.ending === "optimal") return optimumAt(refined.vertex);
  }

  let feasible = refined?.vertex;
  if (!feasible?.isFeasible) {
    const relaxed = elastic(lp);
    const nearest = solveAuxiliary(relaxed, search);
    if (objectiveSign(nearest) > 0) return infeasibleAt(nearest, nearest.reducedCosts);
    feasible = new Vertex(whole, withoutElastics(nearest.statuses, relaxed, columns), search.checkpoint, true);
    refined = result.status === "unbounded" ? undefined : refine(feasible, rounded.A, search);
  }
  if (refined?.ending !== "optimal") {
    const steepest = solveAuxiliary(recession(lp), search);
    if (objectiveSign(steepest) < 0) return unboundedFrom(feasible, steepest.values);
  }

  return outcomeAt(pivotToTheEnd((refined ?? refine(feasible, rounded.A, search)).vertex, search));
}

/** A floating-point solve and the exact check of its basis; then, as needed, refinement and exact pivots. */
export const vertexMethod: ExactMethod<Pick<SolverOptions, "presolve" | "start">> = {
  name: "exact-simplex",
  defaultMaxIterations: 100_000_000,
  optionKeys: [],
  solve(given, { run, options }) {
    const { lp, objectiveUnit, undo } = intoRange(given);
    const search = new Search(run, options.presolve, objectiveUnit);
    // A basis is the same at every scale, but a point is not.
    const start = lp === given || options.start?.basis ? options.start : undefined;
    try {
      return undo(decide(lp, search, start));
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      const { latest } = search;
      const x = latest?.every(Number.isFinite) ? Array.from(latest, (value) => Rational.from(value)) : undefined;
      return undo({ status: error.stop, x });
    }
  },
};
