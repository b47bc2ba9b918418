import type { ActiveSet } from "../geometry/active-set.js";
import type { Cloud } from "../geometry/cloud.js";
import { type Path, START, type Step } from "../geometry/path.js";
import { difference, dot } from "../geometry/vectors.js";

/** A ball with less slack than this share of its distance counts as touching. */
const TOUCHING = 1e-14;
/** A ball that can stick out by no more than this share of its distance does not block, as a duplicate must not. */
const HARMLESS = 5e-14;

/**
 * The primal ratio test: how far the ball can shrink along the path, and the ball that then blocks it, or −1 at the
 * vertex. Among those that block at once it takes the one that would stick out fastest, or the first by Bland's rule.
 */
export function findBlocking(cloud: Cloud, set: ActiveSet, path: Path, bland: boolean): { step: Step; index: number } {
  const { x, z, base } = set;
  const { axis, normal, radiusRate, vertex, crest } = path;
  const members = new Set(set.members.map((member) => member.index));
  const offset = difference(x, base.center);
  const alongShift = dot(offset, axis) + base.radius * radiusRate;
  let step = vertex;
  let index = -1;
  let steepest = 0;
  cloud.visitRates(x, axis, normal, (first, count, rates, radii) => {
    for (let i = 0; i < count; i++) {
      // Ball i is covered while room + a·σ + b·η ≥ 0, where room = ½((z − r)² − ‖x − p‖²).
      const length = rates[3 * i];
      const slack = z - radii[i] - length;
      const room = 0.5 * slack * (slack + 2 * length);
      const a = rates[3 * i + 1] + alongShift - radii[i] * radiusRate;
      const b = rates[3 * i + 2] + path.height;
      const touching = slack <= TOUCHING * length;
      // The least over a box around the arc that is still in question dismisses most balls without a root.
      const end = touching ? vertex : step;
      const fall = Math.min(0, a * end.along) + Math.min(b * crest, b * Math.min(0, end.across));
      const allowed = Math.max(0, room) + HARMLESS * length * length;
      if (allowed + fall >= 0 || members.has(first + i)) continue;
      const rate = path.initialRate(a, b) / length;
      const falling = rate < -HARMLESS;
      // The room turns at most once. This also dismisses a ball nested in a member, which may touch all the way.
      if (!falling && allowed + a * end.along + b * end.across >= 0) continue;
      if (touching && falling) {
        if (bland ? steepest === 0 : rate < steepest) [step, index, steepest] = [START, first + i, rate];
        continue;
      }
      const crossing = path.crossing(Math.max(0, room), a, b);
      if (crossing && path.precedes(crossing, step)) [step, index] = [crossing, first + i];
    }
  });
  return { step, index };
}
