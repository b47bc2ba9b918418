// Roos's cut, on a spectrum. If v ⊥ L, then ⟨v⁺, x⟩ = ⟨v⁻, x⟩ ≤ tr v⁻ for every x of L with 0 ⪯ x ⪯ e.
import type { CutRule } from "./recipe.js";
import { least, masses } from "./vectors.js";

export const DEPTHS = ["fixed", "weak", "adaptive"] as const;

/** Zhang and Roos also take the cuts up to this, once one has met the threshold. */
const WEAK = 0.9;
/** After so many iterates, Kanoh and Yoshise take any cut at all. */
const PATIENCE = 100;
/** No one round shrinks a direction by more. */
const DEEPEST = 2 ** -10;

/** uᵢ = tr v⁻ / λᵢ, which bounds ⟨cᵢ, x⟩. `noise` is added to tr v⁻, so that rounding errors make no cut. */
export function cutBounds(values: Float64Array, noise = 0): Float64Array {
  const negative = masses(values).negative + noise;
  return values.map((value) => (value > 0 ? negative / value : Infinity));
}

/** Cuts once some uᵢ ≤ threshold: by the threshold itself if the depth is `fixed`, and otherwise by each uᵢ. */
export function spectralCut(threshold: number, depth: (typeof DEPTHS)[number]): CutRule {
  return ({ space }, { y }, spectrum, count) => {
    const bounds = cutBounds(spectrum.values, 1e-14 * space.norm(y));
    const wanted = depth === "adaptive" && count > PATIENCE && threshold > 0 ? 1 - 1e-3 : threshold;
    if (!(least(bounds) <= wanted)) return undefined;
    const taken = depth === "weak" ? Math.max(WEAK, wanted) : wanted;
    const factors = bounds.map((u) => (u > taken ? 1 : depth === "fixed" ? threshold : Math.max(u, DEEPEST)));
    return { spectrum, factors };
  };
}

/**
 * A cut is certain once ‖z‖ is below about threshold/rank^(3/2). Von Neumann's steps reach ‖z‖ = t after 1/t² of them,
 * and the smooth perceptron's or Mirror-Prox's after 3/(t·stepSize). The factor 2 is to spare.
 */
export function stepBound(threshold: number, isAccelerated: boolean, stepSize = 1): (rank: number) => number {
  return (rank) => {
    const reciprocal = (2 * rank ** 1.5) / threshold;
    return isAccelerated ? (3 * reciprocal) / stepSize : reciprocal ** 2;
  };
}
