// The outer loop of Cavaleiro and Alizadeh's dual simplex method and of Dearing and Cawood's dual method. The ball is
// always the best for its active set, and grows as the ball that sticks out furthest is brought in.
import { ActiveSet, type Ball } from "../geometry/active-set.js";
import type { Cloud } from "../geometry/cloud.js";
import { distance } from "../geometry/vectors.js";
import type { Run, Stop } from "../run.js";
import type { Observer } from "./observer.js";
import { enter, type StepRule } from "./pivot.js";

export interface Outcome {
  set: ActiveSet;
  /** Absent if the method can go no further. The checker says whether that is an optimum. */
  stop?: Stop;
}

/** A smaller violation cannot be told from rounding. */
export const FINEST_TOLERANCE = 5e-14;

/** The best ball for a few, built up from the largest, which is the most accurate order. It takes no pass. */
export function solveSubset(balls: readonly Ball[], tolerance: number, run: Run, rule: StepRule): ActiveSet {
  const set = new ActiveSet(balls.reduce((a, b) => (b.radius > a.radius ? b : a)));
  for (let round = 0; round < 10 * balls.length && !run.outOfTime; round++) {
    let entering: Ball | undefined;
    let best = set.z;
    for (const ball of balls) {
      const reach = (1 - tolerance) * distance(ball.center, set.x) + ball.radius;
      if (reach > best && !set.has(ball.index)) [entering, best] = [ball, reach];
    }
    if (!entering) break;
    enter(set, entering, rule);
  }
  // If the largest has left, the order that suited it may not have suited those that remain.
  const retry = set.members.length < balls.length && set.hasDrifted(tolerance);
  return retry ? solveSubset(set.members, tolerance, run, rule) : set;
}

export function solveDual(cloud: Cloud, run: Run, observe?: Observer): Outcome {
  const tolerance = Math.max(run.tolerance, FINEST_TOLERANCE);
  const rule = run.method === "dual" ? "full-step-first" : "earlier-step";
  // Dearing and Cawood start from two balls, and Cavaleiro and Alizadeh from one.
  const cold = run.method === "dual" && cloud.count > 1 ? [0, 1] : [0];
  const start = (run.startSupport.length > 0 ? run.startSupport : cold).map((index) => cloud.ball(index));
  let set = solveSubset(start, tolerance / 2, run, rule);
  // The radius grows by the square of a violation, so a few iterations that leave it unchanged are no stall.
  const patience = 50 + 20 * cloud.dimension;
  let highest = set.z;
  for (let idle = 0; idle < patience; idle++) {
    const stop = run.begin(cloud.toRadius(set.z));
    if (stop) return { set, stop };
    const { index } = cloud.farthest(set.x, set.z, tolerance);
    if (index < 0 || set.has(index)) break;
    const entering = cloud.ball(index);
    const [candidates, before] = [[...set.members, entering], set.z];
    run.curveSearches += enter(set, entering, rule, observe);
    // A search can lose half its digits when the entering ball all but contains the members. Starting from it does not.
    if (set.z < before || set.hasDrifted(tolerance / 2)) set = solveSubset(candidates, tolerance / 2, run, rule);
    if (set.z > highest) [highest, idle] = [set.z, 0];
  }
  return { set };
}
