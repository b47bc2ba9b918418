import { Heap } from "@opt/kernels";
import { Cloud } from "../geometry/cloud.js";
import { difference, norm, scaled, sum } from "../geometry/vectors.js";
import type { SignedBalls } from "../input.js";
import type { Run, Stop } from "../run.js";
import type { BallResult, BallRunSummary, BallVerification } from "../types.js";
import { solveDual } from "./dual.js";
import type { Observer } from "./observer.js";
import { solvePrimal } from "./primal.js";

/** A method's answer to the signed problem, not yet checked. */
export interface Solution extends Pick<BallResult, "center" | "radius" | "support" | "weights"> {
  stop: Stop | undefined;
  /** x − pᵢ for each of the support, in a common unit, and free of the rounding in `center`. */
  offsets: number[][];
}

export function solveSigned(balls: SignedBalls, run: Run, observe?: Observer): Solution {
  return Heap.temporary((heap) => {
    const cloud = new Cloud(balls, heap);
    const { set, stop } = (run.method === "primal" ? solvePrimal : solveDual)(cloud, run, observe);
    const members = set.members.filter(({ weight }) => weight > 0).sort((a, b) => a.index - b.index);
    const weights = members.map(({ weight }) => weight);
    const center = cloud.toCenter(set.x);

    // The radius is measured again from the centre as rounded, so that the ball that the caller gets does cover.
    const rounded = cloud.toLocal(center);
    let radius = cloud.toRadius(cloud.farthest(rounded, set.z, 0).reach);
    if (!stop) {
      // A vast ball far away is met only to within its own rounding, which must not loosen the contact with the rest.
      const moved = cloud.toRadius(set.z + norm(difference(rounded, set.x)));
      radius = Math.min(radius, moved + 10 * run.tolerance * Math.abs(moved));
    }
    return {
      center,
      radius,
      support: members.map(({ index }) => index),
      weights: new Float64Array(scaled(1 / sum(weights), weights)),
      offsets: members.map((member) => difference(set.x, member.center)),
      stop,
    };
  });
}

/** The fields that every result shares. A run that was stopped on the optimum is optimal all the same. */
export function summarise({ stop, support, weights }: Solution, check: BallVerification, run: Run): BallRunSummary {
  const { iterations, curveSearches, seconds, method } = run;
  const status = check.ok ? "optimal" : (stop ?? "inaccurate");
  return { status, support, weights, iterations, curveSearches, seconds, method };
}
