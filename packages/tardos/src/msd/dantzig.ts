// The two-phase simplex method with Dantzig's rule, in exact arithmetic.
//
// Two symbolic perturbations decide every tie. The cost of coordinate j gains ε^(j+1), so the optimum is unique and the
// same in every reduced problem. The k-th coordinate of the first basis gains δ^(k+1), so no pivot is degenerate.
import type { DualInfeasible, Infeasible, Pair, Program } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, type Indices } from "../subspace/vector.js";

export interface SimplexSettings {
  /** Basic coordinates that have no sign constraint, and so never leave. */
  free: Indices;
  /** Is called before each pivot. */
  onPivot(entering: number, reducedCosts: ExactVector): void;
}

const signOf = (value: bigint): number => Number(value > 0n) - Number(value < 0n);

/** The order of the circuits of the nonbasic positions k and h, or of k and the zero vector, by first difference. */
function compareCircuits({ tableau }: Subspace, rowsInOrder: number[], k: number, h?: number): number {
  const { basic, nonbasic, rows } = tableau;
  const firstOwn = h === undefined ? nonbasic[k] : Math.min(nonbasic[k], nonbasic[h]);
  for (const i of rowsInOrder) {
    if (basic[i] > firstOwn) break;
    const other = h === undefined ? 0n : rows[i][h];
    if (rows[i][k] !== other) return signOf(other - rows[i][k]);
  }
  return firstOwn === nonbasic[k] ? 1 : -1;
}

/** The position of the most negative perturbed reduced cost, if there is a negative one. */
function chooseEntering(W: Subspace, { numerators: s }: ExactVector): number | undefined {
  const { basic, nonbasic } = W.tableau;
  const rowsInOrder = basic.map((_, i) => i).sort((i, h) => basic[i] - basic[h]);
  let best: number | undefined;
  for (const [k, j] of nonbasic.entries()) {
    const lowest = best === undefined ? 0n : s[nonbasic[best]];
    if (s[j] < lowest || (s[j] === lowest && compareCircuits(W, rowsInOrder, k, best) < 0)) best = k;
  }
  return best;
}

/** The row whose perturbed value reaches zero first as position q rises. An artificial row's value is negative. */
function chooseLeaving(
  { tableau }: Subspace,
  q: number,
  { numerators: x }: ExactVector,
  { free, artificial, firstBasis }: { free: Indices; artificial: Indices; firstBasis: number[] },
): number | undefined {
  const { basic, nonbasic, rows, scales } = tableau;
  const positions = new Map(nonbasic.map((j, k) => [j, k]));
  const coefficient = (i: number, j: number): bigint => {
    const k = positions.get(j);
    return k !== undefined ? rows[i][k] : basic[i] === j ? scales[i] : 0n;
  };
  const precedes = (i: number, h: number): boolean => {
    let difference = x[basic[i]] * scales[i] * rows[h][q] - x[basic[h]] * scales[h] * rows[i][q];
    for (let t = 0; difference === 0n; t++) {
      difference = coefficient(i, firstBasis[t]) * rows[h][q] - coefficient(h, firstBasis[t]) * rows[i][q];
    }
    return signOf(difference) * signOf(rows[i][q]) * signOf(rows[h][q]) < 0;
  };
  let best: number | undefined;
  for (const [i, j] of basic.entries()) {
    const blocks = !free.has(j) && signOf(rows[i][q]) === (artificial.has(j) ? -1 : 1);
    if (blocks && (best === undefined || precedes(i, best))) best = i;
  }
  return best;
}

/**
 * Solves the program from the present basis of W, and leaves W at the last one, which for an optimum is dual feasible.
 *
 * In phase one a negative basic coordinate stands for its row's artificial variable, whose column is its negative. The
 * artificial is dropped when it leaves; the perturbation keeps it from staying behind at zero.
 */
export function twoPhaseSimplex(
  { W, d, c }: Program,
  { free, onPivot }: SimplexSettings,
): Pair | Infeasible | DualInfeasible {
  const { basic, nonbasic } = W.tableau;
  let x = W.basicPoint(d);
  const artificial = x.where((entry, j) => entry < 0n && !free.has(j));
  const rules = { free, artificial, firstBasis: basic.filter((j) => !free.has(j)) };
  const phaseOneCost = (): ExactVector => ExactVector.zero(W.size).map((_, j) => (artificial.has(j) ? -1n : 0n));
  let s = W.reducedCost(artificial.size > 0 ? phaseOneCost() : c);
  for (;;) {
    const q = chooseEntering(W, s);
    const isStuck = q === undefined || s.numerators[nonbasic[q]] === 0n;
    if (artificial.size > 0 && isStuck) return { farkas: s.minus(phaseOneCost()) };
    if (q === undefined) return { x, s };
    const entering = nonbasic[q];
    const edge = W.circuit(entering);
    const r = chooseLeaving(W, q, x, rules);
    if (r === undefined) return { ray: edge };
    onPivot(entering, s);
    const leaving = basic[r];
    x = x.minus(edge, x.at(leaving).divide(edge.at(leaving)));
    W.pivot(r, q);
    s = W.reducedCost(s);
    if (artificial.delete(leaving)) {
      const one = s.denominator;
      s = artificial.size > 0 ? s.map((entry, j) => (j === leaving ? entry + one : entry)) : W.reducedCost(c);
    }
  }
}
