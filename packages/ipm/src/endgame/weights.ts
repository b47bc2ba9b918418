// Wang's Algorithm 12. Near an optimum the large entries of Θ all grow by about one factor κ, to which conjugate
// gradients are blind. Making that exact leaves AΘ̄Aᵀ − κ·AΘ̂Aᵀ with few large terms.

/** Ratios whose standard deviation is over this share of their mean lose this share of themselves at each end. */
const [SCATTERED, TAIL] = [0.25, 0.1];
/** A ratio within this share of κ is made equal to it. Under a half, that keeps the perturbed dual z̄ positive. */
const CLOSE = 0.25;

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The ratios that κ is the mean of. */
export function typicalRatios(ratios: Float64Array): { kappa: number; least: number; most: number } {
  if (ratios.length === 0) return { kappa: 1, least: 1, most: 1 };
  const mean = meanOf(ratios);
  const variance = meanOf(ratios.map((ratio) => (ratio - mean) ** 2));
  const tail = variance > (SCATTERED * mean) ** 2 ? Math.floor(TAIL * ratios.length) : 0;
  const kept = ratios.toSorted().subarray(tail, ratios.length - tail);
  return { kappa: meanOf(kept), least: kept[0], most: kept[kept.length - 1] };
}

/** Turns Θ into Θ̄, given the factor's Θ̂, and returns κ. Near the central path Θ > 1 also says that z < √μ. */
export function modifyWeights(theta: Float64Array, stored: Float64Array): number {
  const ratios = theta.map((entry, j) => (entry > 1 ? entry / stored[j] : 0));
  const { kappa, least, most } = typicalRatios(ratios.filter((ratio) => ratio > 0));
  const [from, to] = [Math.max(least, (1 - CLOSE) * kappa), Math.min(most, (1 + CLOSE) * kappa)];
  for (let j = 0; j < theta.length; j++) if (ratios[j] >= from && ratios[j] <= to) theta[j] = kappa * stored[j];
  return kappa;
}
