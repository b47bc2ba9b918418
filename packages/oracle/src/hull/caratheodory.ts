import { pivotedQr } from "@opt/linalg";
import { norm } from "../vectors.js";

const NEGLIGIBLE = 1e-12;

/** The coordinates of each column after the first `rank` in terms of those: R₁⁻¹R₂, by columns. */
function coordinates(R: readonly Float64Array[], columns: number): Float64Array[] {
  const rank = R.length;
  return Array.from({ length: columns - rank }, (_, k) => {
    const t = new Float64Array(rank);
    for (let i = rank - 1; i >= 0; i--) {
      let sum = R[i][rank + k];
      for (let j = i + 1; j < rank; j++) sum -= R[i][j] * t[j];
      t[i] = sum / R[i][i];
    }
    return t;
  });
}

/**
 * Carathéodory's reduction: non-negative weights with the same Σ weights[k]·vectors[k], on independent vectors only.
 * Each vector outside a basis hands its weight to the basis, and takes the place of any member that runs out first.
 */
export function reduceSupport(vectors: readonly Float64Array[], weights: readonly number[]): number[] {
  if (vectors.length === 0) return [];
  const lengths = vectors.map((vector) => norm(vector) || 1);
  const qr = pivotedQr(
    { rows: vectors[0].length, columns: vectors.length, get: (i, k) => vectors[k][i] / lengths[k] },
    { tolerance: NEGLIGIBLE },
  );
  const mass = weights.map((weight, k) => weight * lengths[k]);
  const basis = qr.permutation.slice(0, qr.rank);
  const tableau = coordinates(qr.upper(), vectors.length);

  for (const [k, t] of tableau.entries()) {
    const outsider = qr.permutation[qr.rank + k];
    let step = mass[outsider];
    let leaving = -1;
    for (let i = 0; i < t.length; i++) {
      if (t[i] < -NEGLIGIBLE && mass[basis[i]] < -step * t[i]) [step, leaving] = [-mass[basis[i]] / t[i], i];
    }
    mass[outsider] = Math.max(0, mass[outsider] - step);
    for (let i = 0; i < t.length; i++) mass[basis[i]] = Math.max(0, mass[basis[i]] + step * t[i]);
    if (leaving < 0) continue;
    mass[basis[leaving]] = 0;
    basis[leaving] = outsider;
    for (const later of tableau.slice(k + 1)) {
      const factor = later[leaving] / t[leaving];
      for (let i = 0; i < t.length; i++) later[i] -= factor * t[i];
      later[leaving] = factor;
    }
  }
  return mass.map((entry, k) => entry / lengths[k]);
}
