// The appendix of Kitahara and Tsuchiya: an optimum is an interior point of (P) and (D) together whose gap is small.
import { Heap } from "@opt/kernels";
import { toSparse } from "@opt/linalg";
import { concatenate, transpose } from "@opt/linalg/internal";
import { RowSpace, requireDenseRoom } from "../frame/row-space.js";
import { Space } from "../frame/space.js";
import { mix, scaled } from "../frame/vectors.js";
import { LevelModel } from "../levels/model.js";
import { settle } from "../levels/search.js";
import { secondOrderRecipe } from "../procedures/second-order.js";
import type { StandardForm } from "../standard/form.js";
import type { Offers } from "./offers.js";
import { phaseOne } from "./phase-one.js";

/** Each pass of Phase II asks for this share of the last gap, and keeps the rescalings so far. */
const SHARE = 1e-2;

/**
 * Minimise g over (x, z, g), where Ax = b, z − c is orthogonal to the kernel of A, and g = ⟨c, x⟩ − ⟨x̂, c − z⟩ for
 * some x̂ with Ax̂ = b, which is the gap. The cones have the plain dot product.
 */
function gapForm({ space, rows, b, c }: StandardForm): StandardForm {
  const n = space.size;
  requireDenseRoom(n + 1, 2 * n + 1);
  const both = new Space([...space.cones, ...space.cones, { type: "nonnegative", size: 1 }]);
  const none = new Float64Array(n);
  const row = (x: Float64Array, z: Float64Array, g = 0): Float64Array => concatenate(concatenate(x, z), [g]);
  const solution = rows.shortest(b);
  const [range, kernel] = [rows.qr.range(), rows.qr.complement()];
  const lines = [...range.map((a) => row(a, none)), ...kernel.map((a) => row(none, a)), row(c, solution, -1)];
  const sides = [...range.map((a) => space.inner(a, solution)), ...[...kernel, solution].map((a) => space.inner(a, c))];
  return {
    space: both,
    rows: new RowSpace(both, transpose(toSparse(lines))),
    b: Float64Array.from(sides),
    c: row(none, none, 1),
  };
}

export function twoPhase(offers: Offers): void {
  const { form, pool, effort } = offers;
  const recipe = secondOrderRecipe(true);
  if (!phaseOne(offers, recipe)) return;
  const n = form.space.size;
  const { primal, dual } = pool.best;
  let gap = Math.max(1, Math.abs(primal.objective - dual.objective));
  Heap.temporary((heap) => {
    const model = new LevelModel(heap, gapForm(form), "kernel", gap);
    for (; !offers.isSettled && gap > 1e-20; gap *= SHARE) {
      model.moveTo(gap);
      const finding = settle(model, recipe, effort);
      if (finding?.kind !== "interior") return;
      const { vector, unit } = model.read("kernel", finding.point);
      pool.addPrimal(vector.slice(0, n));
      pool.addDual(form.rows.fit(mix(1, scaled(unit, form.c), -1, vector.subarray(n))));
      offers.best();
    }
  });
}
