import { jordanAlgebra } from "@opt/cones";
import type { CentralPoint } from "../central/path.js";
import type { Rescaling } from "../core/frame.js";
import { type Form, forEachCone, totalSize, unitsOf } from "../form/form.js";
import type { Recipe } from "../recipe.js";

const clip = (factor: number): number => Math.min(1e5, Math.max(1e-5, factor));

/**
 * D₁ = √η·H^(−½), for the barrier's Hessian H at a central x. On the orthant that is √η·diag(x), and on a cone
 * √η·Q(x^½), which is kept as a number, the mean eigenvalue, times an automorphism. The theory has η = ϑ/xᵀs, under
 * which x and s both become the identity over √η; Algorithm 4 prints η = xᵀs.
 */
export function hessianRescaling(
  form: Form,
  { x, complementarity }: CentralPoint,
  rule: Recipe["hessianFactor"],
): Rescaling {
  const { K, columnCones } = form;
  const linear = K.columns - totalSize(columnCones);
  const degree = columnCones.reduce((sum, cone) => sum + ("order" in cone ? cone.order : 2), linear);
  const rootEta = Math.sqrt(rule === "theory" ? degree / complementarity : complementarity);
  const diagonals = { row: new Float64Array(K.rows).fill(1), column: x.map((entry) => clip(rootEta * entry)) };
  if (columnCones.length === 0) return diagonals;

  const hessian = { root: new Float64Array(K.columns - linear), inverse: new Float64Array(K.columns - linear) };
  forEachCone(columnCones, K.columns, (cone, from, to) => {
    const units = unitsOf([cone]);
    const spectrum = jordanAlgebra(cone).decompose(units.map((unit, k) => x[from + k] / unit));
    const factors = spectrum.values.map((value) => clip(rootEta * value));
    const mean = factors.reduce((sum, factor) => sum + factor) / factors.length;
    diagonals.column.fill(mean, from, to);
    // The kernel's second-order identity is (1, 0, …), and the algebra's √2 times that.
    const convention = "order" in cone ? 1 : Math.SQRT1_2;
    const power = (exponent: number): Float64Array =>
      spectrum.map((_, k) => convention * (factors[k] / mean) ** exponent).map((entry, k) => entry * units[k]);
    hessian.root.set(power(0.5), from - linear);
    hessian.inverse.set(power(-0.5), from - linear);
  });
  return { ...diagonals, hessian };
}
