import { solveIpm } from "@opt/ipm";
import { reduceSupport } from "../hull/caratheodory.js";
import type { Instance } from "../input.js";
import type { SparseOracleCut } from "../types.js";
import { addMultiple, compress, lifted, norm } from "../vectors.js";

/** Multipliers for the first so many cuts, and the upper bound that they prove: −∞ if the set is empty. */
export interface Proof {
  multipliers: Float64Array;
  bound: number;
}

/** A bound is raised by this share of its terms, so that vast multipliers that cancel prove nothing by rounding. */
export const ROUNDING = 4 * Number.EPSILON;

/** Σyᵢbᵢ + R‖c − Σyᵢaᵢ‖, which no ⟨c, x⟩ over the set exceeds. */
function boundFrom(instance: Instance, c: Float64Array, cuts: readonly SparseOracleCut[], y: Float64Array): number {
  const miss = c.slice();
  let level = 0;
  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    addMultiple(miss, -y[i], cuts[i]);
    const { a, b } = cuts[i];
    level += y[i] * (b + ROUNDING * (Math.abs(b) + instance.radius * norm(a)));
  }
  return level + instance.radius * norm(instance.nonnegative ? miss.map((entry) => Math.max(0, entry)) : miss);
}

export function proveBound(instance: Instance, cuts: readonly SparseOracleCut[], multipliers: Float64Array): Proof {
  return { multipliers, bound: boundFrom(instance, instance.c, cuts, multipliers) };
}

/** Falls back on the bound that the multipliers prove, if they do not prove emptiness. */
export function proveEmpty(instance: Instance, cuts: readonly SparseOracleCut[], multipliers: Float64Array): Proof {
  const empty = boundFrom(instance, new Float64Array(instance.c.length), cuts, multipliers) < 0;
  return empty ? { multipliers, bound: -Infinity } : proveBound(instance, cuts, multipliers);
}

/** The same Σyᵢ(aᵢ, bᵢ) from at most n + 1 cuts. */
export function reduceMultipliers(instance: Instance, cuts: readonly SparseOracleCut[], y: Float64Array): Float64Array {
  const support = [...y.keys()].filter((i) => y[i] > 0);
  const vectors = support.map((i) => lifted(cuts[i], 1, cuts[i].b / instance.radius, instance.c.length + 1));
  const reduced = new Float64Array(y.length);
  const weights = support.map((i) => y[i]);
  for (const [k, weight] of reduceSupport(vectors, weights).entries()) reduced[support[k]] = weight;
  return reduced;
}

/**
 * The proof in the duals of the linear program over the cuts and the box about the ball. The box's own duals are
 * not needed: the ball covers the same residual for less.
 */
export function proveByLp(instance: Instance, cuts: readonly SparseOracleCut[], timeLimit: number): Proof {
  const { c, radius, nonnegative } = instance;
  const { start, index, values } = compress(cuts);
  const costNorm = norm(c) || 1;
  const { rowDuals, farkasRay } = solveIpm(
    {
      sense: "maximize",
      c: c.map((cost) => cost / costNorm),
      A: { rows: cuts.length, columns: c.length, rowStart: start, columnIndex: index, values },
      rowUpper: cuts.map(({ b }) => Math.max(-1e19, b / radius)),
      lower: nonnegative ? 0 : -1,
      upper: 1,
    },
    { tolerance: 1e-10, maxIterations: 100, timeLimit },
  );
  const clip = (duals: Float64Array, factor: number): Float64Array => duals.map((dual) => Math.max(0, factor * dual));
  return farkasRay
    ? proveEmpty(instance, cuts, clip(farkasRay.rows, -1))
    : proveBound(instance, cuts, clip(rowDuals, costNorm));
}
