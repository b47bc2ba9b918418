// The parts of the check that concern Gx + h ∈ K and its duals.
import type { Cone } from "@opt/cones";
import { coneSize, dualCone } from "@opt/cones/internal";
import { noteCones } from "./membership.js";
import type { Product, Worst } from "./products.js";

/** Calls `visit` with the range of each group of rows that share a unit: a linear row, or a whole nonlinear cone. */
function forEachGroup(cones: readonly Cone[], visit: (from: number, to: number) => void): void {
  let at = 0;
  for (const cone of cones) {
    const end = at + coneSize(cone);
    if (cone.type === "zero" || cone.type === "nonnegative") for (; at < end; at++) visit(at, at + 1);
    else visit(at, end);
    at = end;
  }
}

/** For each row, the largest coefficient in its group. */
export function largestByCone(cones: readonly Cone[], largest: Float64Array): Float64Array {
  const shared = largest.slice();
  forEachGroup(cones, (from, to) => {
    let most = 0;
    for (let i = from; i < to; i++) most = Math.max(most, largest[i]);
    for (let i = from; i < to; i++) shared[i] = most;
  });
  return shared;
}

/**
 * Gx + h ∈ K, with each entry judged like a row: against its terms, or where they vanish against the cone's floor.
 * A constant entry has no floor, so a zero stays a zero.
 */
export function noteConeRows(
  worst: Worst,
  cones: readonly Cone[],
  Gx: Product,
  h: Float64Array,
  unit: number,
  floorShare: number,
): void {
  const s = new Float64Array(h.length);
  const magnitudes = largestByCone(cones, Gx.largest);
  for (let i = 0; i < s.length; i++) {
    s[i] = Gx.value[i] + h[i];
    magnitudes[i] = Math.max(
      Math.abs(h[i]),
      Gx.terms[i],
      Gx.largest[i] > 0 ? floorShare * Math.min(1, magnitudes[i] * unit) : 0,
    );
  }
  noteCones(worst, cones, s, magnitudes);
}

/** z ∈ K*, with each entry judged against itself alone. A solver can always return duals that lie inside. */
export function noteConeDuals(worst: Worst, cones: readonly Cone[], z: Float64Array, weight = 1): void {
  const duals = cones.map((cone) =>
    cone.type === "zero" ? { type: "free" as const, size: cone.size } : dualCone(cone),
  );
  noteCones(worst, duals, z, z.map(Math.abs), weight);
}
