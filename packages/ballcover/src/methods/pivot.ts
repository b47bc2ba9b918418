// One major iteration of either dual method: from the best ball for S to the best for a subset of S and one more.
import { type ActiveSet, type Ball, isInHull } from "../geometry/active-set.js";
import { Path, type Step } from "../geometry/path.js";
import { addMultiple, difference, distance } from "../geometry/vectors.js";
import type { Observer } from "./observer.js";

/**
 * Both papers follow the same curve. Cavaleiro and Alizadeh take the earlier of the partial and the full step;
 * Dearing and Cawood go straight to the full step, and look for a facet only if its weights are negative.
 */
export type StepRule = "earlier-step" | "full-step-first";

function contains(outer: Ball, inner: Ball): boolean {
  return distance(outer.center, inner.center) + inner.radius <= outer.radius;
}

/** The closed form for one member and one more ball, which may contain it. */
function joinPair(set: ActiveSet, entering: Ball): void {
  const { base } = set;
  const [large, small] = entering.radius > base.radius ? [entering, base] : [base, entering];
  const length = distance(large.center, small.center);
  const shift = (length - (large.radius - small.radius)) / 2;
  set.collapseTo(large);
  if (!(shift > 0)) return;
  const share = shift / length;
  addMultiple(set.x, share, difference(small.center, large.center));
  set.z += shift;
  set.base.weight = 1 - share;
  set.add(small, share);
}

/**
 * The ratio test for an entering centre that is the combination `shares` of the members: weight passes to it until a
 * member has none, while x stays still. Returns the weight passed.
 */
function dropDependent(set: ActiveSet, shares: readonly number[]): number {
  let leaving = 0;
  let ratio = Infinity;
  set.members.forEach(({ weight }, k) => {
    if (shares[k] > 0 && weight / shares[k] < ratio) [leaving, ratio] = [k, weight / shares[k]];
  });
  set.members.forEach((member, k) => {
    member.weight = Math.max(0, member.weight - ratio * shares[k]);
  });
  set.drop(leaving);
  return ratio;
}

/** The weights along a path, which are affine in the step. */
class Weights {
  private readonly alongRates: number[];

  constructor(
    private readonly set: ActiveSet,
    private readonly path: Path,
    private readonly acrossRates: readonly number[],
  ) {
    this.alongRates = set.coefficients(path.insideRate, 0);
  }

  after({ along, across }: Step): number[] {
    return this.set.members.map(({ weight }, k) => weight + this.alongRates[k] * along + this.acrossRates[k] * across);
  }

  /** The partial step: where the path first leaves the convex hull, and the member opposite that facet. */
  firstToVanish(): { step: Step; leaving: number } | undefined {
    let first: { step: Step; leaving: number } | undefined;
    this.set.members.forEach(({ weight }, leaving) => {
      const step = this.path.crossing(weight, this.alongRates[leaving], this.acrossRates[leaving]);
      if (step && (!first || this.path.precedes(step, first.step))) first = { step, leaving };
    });
    return first;
  }
}

/** Where a search ends, and who leaves there. Nobody does after a full step. A tie takes the partial step. */
function search(path: Path, weights: Weights, entering: Ball, rule: StepRule): { step?: Step; leaving?: number } {
  const full = path.contact(entering);
  if (rule === "full-step-first" && full && weights.after(full).every((weight) => weight > 0)) return { step: full };
  const partial = weights.firstToVanish();
  return !partial || (full && path.precedes(full, partial.step)) ? { step: full } : partial;
}

/** Brings in a ball that sticks out of the current one. Returns the number of curve searches. */
export function enter(set: ActiveSet, entering: Ball, rule: StepRule, observe?: Observer): number {
  if (set.members.every((member) => contains(entering, member))) {
    set.collapseTo(entering);
    return 0;
  }
  let searches = 0;
  let ownWeight = 0;
  while (set.members.length > 1) {
    set.rebaseIfFar();
    const place = set.locate(entering.center);
    const shares = set.coefficients(place.inside, 1);
    if (isInHull(place)) {
      ownWeight += dropDependent(set, shares);
      observe?.({ event: "dependent-drop", set, entering: { ...entering, weight: ownWeight } });
      continue;
    }
    searches++;
    const path = new Path(set, place.normal, ownWeight * place.height, "grow");
    const acrossRates = shares.map((share) => -share / place.height);
    const weights = new Weights(set, path, acrossRates);
    const { step, leaving } = search(path, weights, entering, rule);
    if (!step) {
      // Rounding has hidden both events. Any smaller set will do, since the caller repairs what has drifted.
      ownWeight += dropDependent(set, shares);
      continue;
    }
    weights.after(step).forEach((weight, k) => {
      set.members[k].weight = Math.max(0, weight);
    });
    ownWeight += step.across / place.height;
    path.follow(step);
    if (leaving === undefined) {
      set.add(entering, ownWeight, place);
      observe?.({ event: "full-step", set, path });
      return searches;
    }
    set.drop(leaving);
    observe?.({ event: "partial-step", set, path, entering: { ...entering, weight: ownWeight } });
  }
  joinPair(set, entering);
  observe?.({ event: "pair", set });
  return searches + 1;
}
