import type { Point, Problem } from "@opt/core";
import { Run, toCanonical, toSettings } from "@opt/core/internal";
import { concatenate, requireKnownKeys, requireNumber, requireOneOf } from "@opt/linalg/internal";
import { maxNorm, scaled } from "../frame/vectors.js";
import { type Decision, decide } from "../interior/decide.js";
import { type Claim, judge, sideOf } from "../interior/judge.js";
import { Pool } from "../levels/pool.js";
import { effortOf, refine } from "../levels/refine.js";
import { RECIPE, searchLevels } from "../levels/search.js";
import { feasibilityOf } from "../optimise/phase-one.js";
import { slackOf } from "../standard/form.js";
import { admitCones } from "../standard/lines.js";
import { reduce } from "../standard/reduction.js";
import { dualStatusForm, primalStatusForm } from "./auxiliary.js";

export interface StrongFeasibilityOptions {
  /** Whether to test the problem's own constraints, or those of its dual. Default: `primal`. */
  side?: "primal" | "dual";
  /** A direction is accepted once it bounds `width` by this. Default: 1e-12. */
  epsilon?: number;
  /** In seconds. Default: 120. */
  timeLimit?: number;
}

export interface StrongFeasibility {
  /** `reducible` means that every feasible point, if there is one, lies in a proper face of the cone. */
  status: "strongly-feasible" | "reducible" | "infeasible" | "undecided";
  /**
   * If strongly feasible, a point that meets every inequality and cone strictly: `x` for the primal side, and the
   * duals for the dual side. The other fields are zero.
   */
  interior?: Point;
  /**
   * If reducible or infeasible: for the primal side, multipliers with the signs of a Farkas ray, whose combination of
   * the slacks is the same at every x: zero if reducible, and negative if infeasible. So every feasible slack is
   * orthogonal to them. For the dual side, a direction `x` that keeps feasibility and does not worsen the objective.
   */
  direction?: Point;
  /** λmin/λmax of the interior point's slacks together with 1, or else the direction's bound on that for any point. */
  width: number;
  seconds: number;
}

/**
 * A direction that misses the cone by δ rules out only points shorter than gain/δ, and on a weakly feasible problem it
 * can gain √δ. So it proves infeasibility only if that length is above this.
 */
const DECISIVE = 1e9;

/** Decides Slater's condition, by solving one of Kanoh and Yoshise's auxiliary programs as accurately as it needs. */
export function testStrongFeasibility(problem: Problem, options: StrongFeasibilityOptions = {}): StrongFeasibility {
  requireKnownKeys(options, "options", ["side", "epsilon", "timeLimit"]);
  const { timeLimit = 120, epsilon = 1e-12 } = options;
  const run = new Run("testStrongFeasibility", toSettings({ timeLimit }), Infinity);
  requireNumber(epsilon, "options.epsilon", "above 0 and below 1", (e) => e > 0 && e < 1);
  const isOwn = requireOneOf(options.side ?? "primal", "options.side", ["primal", "dual"]) === "primal";
  const canonical = toCanonical(problem, { borrow: true });
  admitCones(run.method, canonical);
  const { form, isPrimal, toPoint, contradiction } = reduce(canonical);
  if (isOwn && contradiction) return { status: "infeasible", direction: contradiction, width: 0, seconds: run.seconds };
  const ofP = isOwn === isPrimal;
  const system = feasibilityOf(form, ofP ? "kernel" : "range");
  const auxiliary = (ofP ? primalStatusForm : dualStatusForm)(form);
  const pool = new Pool(auxiliary.form);
  const n = form.space.size;
  const [noX, noY] = [scaled(0, form.c), scaled(0, form.b)];

  /** Clears the fields that belong to the other side. */
  const only = (keepsX: boolean, { x, ...duals }: Point): Point => {
    for (const vector of keepsX ? [duals.rowDuals, duals.reducedCosts, duals.coneDuals] : [x]) vector?.fill(0);
    return { x, ...duals };
  };
  const present = ({ claim, evidence, width }: Decision): StrongFeasibility => {
    const { seconds } = run;
    if (!(claim && evidence)) return { status: "undecided", width, seconds };
    const { point, weights } = evidence;
    if (claim === "interior") {
      const vector = scaled(1 / point[n], (weights ?? point).subarray(0, -1));
      const triple = ofP ? { x: vector, y: noY, z: noX } : { x: noX, y: vector, z: slackOf(form, vector) };
      return { status: "strongly-feasible", interior: only(isOwn, toPoint(triple)), width, seconds };
    }
    const [z, gain] = [point.slice(0, n), point[n]];
    const rays = weights ? { x: noX, y: scaled(-1, weights), z } : { x: z, y: noY, z: noX };
    const status = gain > DECISIVE * Math.max(width, 1e-15) * maxNorm(z) ? "infeasible" : "reducible";
    return { status, direction: only(!isOwn, toPoint(rays, 0)), width, seconds };
  };

  let decision: Decision = { width: 1 };
  /** `found` is a point of the kernel, or the weights of one of the range. */
  const proves = (claim: Claim, found: Float64Array): boolean => {
    const isKernel = sideOf(system, claim) === "kernel";
    const evidence = isKernel ? { point: found } : { point: system.rows.combine(found), weights: found };
    const { ok, width } = judge(system, claim, evidence, epsilon);
    if (ok) decision = { claim, evidence, width };
    return ok;
  };
  const isDone = (): boolean => {
    const direction = auxiliary.direction(pool.triple);
    const normal = ofP ? scaled(-1, direction) : concatenate(direction, [-form.space.inner(form.c, direction)]);
    return proves("interior", auxiliary.inside(pool.triple)) || proves("no-eps-interior", normal);
  };
  searchLevels({ form: auxiliary.form, pool, effort: effortOf(run), isDone }, "range", false);
  refine(auxiliary.form, pool, isDone, run);
  // The auxiliary programs mix all the units of the data in one row. The direct search does not, but finds any
  // direction, where their optimum tends to one of the greatest rank.
  return present(decision.claim ? decision : decide(system, RECIPE, epsilon, effortOf(run)));
}
