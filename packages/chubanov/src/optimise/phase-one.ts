import type { Recipe } from "../frame/recipe.js";
import { mapEntries } from "../frame/row-space.js";
import type { Side } from "../frame/scaling.js";
import { scaled } from "../frame/vectors.js";
import { decide } from "../interior/decide.js";
import { affineKernel, affineRange, type System } from "../interior/system.js";
import type { StandardForm } from "../standard/form.js";
import type { Offers } from "./offers.js";

/** Whether (P), for the kernel, or (D), for the range, has a point inside the cone. */
export function feasibilityOf({ space, rows, b, c }: StandardForm, side: Side): System {
  if (side === "kernel") return affineKernel(space, rows.elements, b);
  return affineRange(
    space,
    mapEntries(rows.elements, (value) => -value),
    c,
  );
}

/** Offers interior points of (P) and (D), or the rays that deny them. Returns whether both exist. */
export function phaseOne(offers: Offers, recipe: Recipe): boolean {
  const { form, pool, effort } = offers;
  const n = form.space.size;
  const found = (["kernel", "range"] as const).map((side) => {
    const { claim, evidence } = offers.isSettled
      ? { claim: undefined, evidence: undefined }
      : decide(feasibilityOf(form, side), recipe, 1e-12, effort);
    if (!evidence) return false;
    const { point, weights } = evidence;
    if (claim !== "interior") {
      if (weights) offers.single("range", scaled(-1, weights), 0);
      else offers.single("kernel", point.slice(0, n), 0);
      return false;
    }
    const vector = scaled(1 / point[n], weights?.subarray(0, -1) ?? point.subarray(0, n));
    if (weights) pool.addDual(vector);
    else pool.addPrimal(vector);
    offers.single(side, vector, 1);
    return true;
  });
  return found.every(Boolean);
}
