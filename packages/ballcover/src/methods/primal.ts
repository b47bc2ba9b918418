// Dearing and Cawood's primal method. The ball always covers every other, and shrinks along a path on which it keeps
// touching its active set, until a new ball blocks it or its centre reaches the set's affine hull.
import { ActiveSet, type Ball, isInHull } from "../geometry/active-set.js";
import type { Cloud } from "../geometry/cloud.js";
import { Path, START } from "../geometry/path.js";
import { scaled, sum, zeros } from "../geometry/vectors.js";
import type { Run } from "../run.js";
import { findBlocking } from "./blocking.js";
import { FINEST_TOLERANCE, type Outcome, solveSubset } from "./dual.js";
import type { Observer } from "./observer.js";

/** A multiplier above minus this is not negative. */
const NEGLIGIBLE = 1e-13;
/** A sum below this share of its terms has no reliable sign. */
const CANCELLED = 1e-10;
/** A given centre is passed over if it is this many times worse than the largest ball's: it would only cost digits. */
const POOR_START = 16;

/** The covering ball around the caller's centre, the centroid or the largest ball's centre. */
function startingSet(cloud: Cloud, run: Run): ActiveSet {
  const around = (x: number[]): ActiveSet => {
    const { index, reach } = cloud.farthest(x, -Infinity, 0);
    return Object.assign(new ActiveSet(cloud.ball(index)), { x, z: reach });
  };
  // This is at most twice the optimum, so no step shrinks a distance by much and magnifies the errors in it.
  const safe = around(zeros(cloud.dimension));
  const largestCoversAll = cloud.farthest(safe.x, 0, FINEST_TOLERANCE).index < 0;
  if (largestCoversAll) return new ActiveSet(cloud.ball(cloud.largest));
  const given = run.startCenter && cloud.toLocal(run.startCenter);
  const limit = given ? POOR_START * safe.z : safe.z;
  if (given?.some((value) => Math.abs(value) > limit)) return safe;
  const hinted = around(given ?? cloud.centroid());
  return hinted.z <= limit ? hinted : safe;
}

/**
 * Given Σμᵢ(x − pᵢ) = 0, the multipliers of the unit vectors are λᵢ ∝ μᵢ‖x − pᵢ‖. Their sum can be negative, so the
 * signs of μ alone would name the wrong ball. If the sum is lost in rounding, as when one member is nested in another,
 * the sign comes from the ball that has just blocked, whose multiplier is positive.
 */
function multipliers({ members, z }: ActiveSet, mu: readonly number[], newcomer: number): number[] {
  const terms = members.map(({ radius }, k) => mu[k] * (z - radius));
  const total = sum(terms);
  const size = sum(terms.map(Math.abs));
  const own = terms[members.findIndex(({ index }) => index === newcomer)];
  const sign = Math.sign(Math.abs(total) < CANCELLED * size && own ? own : total) || 1;
  return scaled(sign / size, terms);
}

/** The member with the most negative multiplier, or by Bland's rule the negative one of least index; or −1. */
function chooseLeaving({ members }: ActiveSet, lambda: readonly number[], bland: boolean): number {
  let leaving = -1;
  members.forEach(({ index }, k) => {
    if (!(lambda[k] < -NEGLIGIBLE)) return;
    if (leaving < 0 || (bland ? index < members[leaving].index : lambda[k] < lambda[leaving])) leaving = k;
  });
  return leaving;
}

/** Adds a blocking ball. If its centre is in the affine hull, the dependence gives multipliers, and a member leaves. */
function admit(set: ActiveSet, entering: Ball, bland: boolean): void {
  let place = set.locate(entering.center);
  while (isInHull(place) && set.members.length > 1) {
    // A blocking ball's own multiplier is positive, which fixes the sign.
    const lambda = set.coefficients(place.inside, 1).map((share, k) => -share * (set.z - set.members[k].radius));
    const relative = scaled(1 / sum(lambda.map(Math.abs)), lambda);
    set.drop(Math.max(0, chooseLeaving(set, relative, bland)));
    place = set.locate(entering.center);
  }
  if (place.height > 0) set.add(entering, 0, place);
  else set.members[0] = { ...entering, weight: 1 };
}

export function solvePrimal(cloud: Cloud, run: Run, observe?: Observer): Outcome {
  const set = startingSet(cloud, run);
  // Bland's rule is slow, so it waits until many steps in a row have had no length.
  const patience = 20 + 10 * cloud.dimension;
  let degenerate = 0;
  let atVertex = false;
  let newcomer = -1;
  for (;;) {
    const stop = run.begin(cloud.toRadius(set.z));
    if (stop) {
      // Off the affine hull there are no true weights. Equal ones keep the active set in the result.
      for (const member of set.members) member.weight = 1;
      return { set, stop };
    }
    const bland = degenerate > patience;
    set.rebaseIfFar();
    let place = set.locate(set.x);
    for (; atVertex || isInHull(place); atVertex = false) {
      const weights = set.coefficients(place.inside, 1);
      const leaving = chooseLeaving(set, multipliers(set, weights, newcomer), bland);
      if (leaving < 0) return { set: finish(set, weights, run) };
      set.drop(leaving);
      set.rebaseIfFar();
      place = set.locate(set.x);
    }
    const path = new Path(set, place.normal, place.height, "shrink");
    const { step, index } = findBlocking(cloud, set, path, bland);
    run.curveSearches++;
    degenerate = step === START ? degenerate + 1 : 0;
    path.follow(step);
    newcomer = index;
    atVertex = index < 0;
    if (!atVertex) admit(set, cloud.ball(index), bland);
    observe?.({ event: atVertex ? "vertex" : "blocked", set, path });
  }
}

/** Records the weights, and recomputes the ball from its support if the errors of the walk have added up. */
function finish(set: ActiveSet, weights: readonly number[], run: Run): ActiveSet {
  set.members.forEach((member, k) => {
    member.weight = Math.max(0, weights[k]);
  });
  const tolerance = Math.max(run.tolerance, FINEST_TOLERANCE);
  return set.hasDrifted(20 * tolerance) ? solveSubset(set.members, tolerance, run, "full-step-first") : set;
}
