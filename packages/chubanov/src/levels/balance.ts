import { mapEntries, RowSpace } from "../frame/row-space.js";
import { maxNorm } from "../frame/vectors.js";
import type { StandardForm, Triple } from "../standard/form.js";

/** Diagonal entries count as at least this share of the largest, which keeps the rank of the operator plain to see. */
const FLOOR = 1e-6;

/**
 * The form in the variables x/units and z·units, whose diagonals are alike. The units are powers of two that make an
 * automorphism. Rescalings err in proportion to the largest entry, and an error of 10⁻¹⁶·‖z‖ where x is large would
 * spoil the gap.
 */
export function balanced(form: StandardForm, { x, z }: Triple): { form: StandardForm; units: Float64Array } {
  const { space, rows, b, c } = form;
  const [xFloor, zFloor] = [x, z].map((point) => FLOOR * maxNorm(point) || 1);
  const root = (xSize: number, zSize: number): number =>
    2 ** Math.round(Math.log2(Math.max(xSize, xFloor) / Math.max(zSize, zFloor)) / 4);
  const units = new Float64Array(space.size);
  for (const { from, to, rank } of space.blocks) {
    if (to - from > 1 && space.weights[from + 1] === 2) {
      const roots = Array.from({ length: rank }, (_, i) => from + (i * (i + 3)) / 2).map((k) => root(x[k], z[k]));
      for (let i = 0, k = from; i < rank; i++) for (let j = 0; j <= i; j++) units[k++] = roots[i] * roots[j];
    } else units.fill(root(maxNorm(x.subarray(from, to)), maxNorm(z.subarray(from, to))) ** 2, from, to);
  }
  const elements = mapEntries(rows.elements, (value, i) => value * units[i]);
  return { form: { space, rows: new RowSpace(space, elements), b, c: c.map((entry, i) => entry * units[i]) }, units };
}
