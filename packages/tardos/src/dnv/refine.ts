// Any accuracy from a solver in doubles: the error of an exact pair is scaled up to 1, and its correction solved for.
import type { CanonicalProblem } from "@opt/core";
import { TripletList } from "@opt/linalg/internal";
import type { Pair } from "../subspace/program.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector } from "../subspace/vector.js";

/** Gives nothing if it has no finite answer. */
export type FloatSolver = (
  problem: CanonicalProblem,
) => { x: ArrayLike<number>; rowDuals: ArrayLike<number> } | undefined;

/** Units 2^primal of x and 2^dual of s. */
export interface Units {
  primal: number;
  dual: number;
}

/** x ∈ W + d and s ∈ W^⊥ + c exactly. No entry is below −1 unit, and xⱼ and sⱼ are never both above 1 unit. */
export type Approximation = Pair & Units;

/** Entries of more than `reach` units are taken to stay positive. */
type Lens = Units & { reach: number };

const REACHES = [2 ** 10, 2 ** 24, 2 ** 50];
/** A correction counts if it leaves an error of at most this many units. */
const PROGRESS = 1 / 4;
/** The most corrections in a row that may fail to improve on the best. */
const PATIENCE = 16;
const LADDER_STEP = 20;

/** The correction z of x solves min ⟨s, z⟩, z ∈ W, z ≥ −x. Its columns are the basic coordinates, then the rest. */
class Corrector {
  private readonly A: CanonicalProblem["A"];
  private readonly order: number[];

  constructor(
    private readonly W: Subspace,
    private readonly solver: FloatSolver,
  ) {
    const { basic, nonbasic } = W.tableau;
    this.order = [...basic, ...nonbasic];
    const entries = new TripletList();
    for (const [i, row] of W.toFloats().entries()) {
      entries.add(i, i, 1);
      for (let k = 0; k < row.length; k++) if (row[k] !== 0) entries.add(i, basic.length + k, row[k]);
    }
    this.A = entries.toMatrix(basic.length, this.order.length);
  }

  private problem(pair: Pair, { primal, dual, reach }: Lens): CanonicalProblem {
    const [x, s] = [pair.x.toFloats(primal), pair.s.toFloats(dual)];
    const column = (entry: (j: number) => number): Float64Array => Float64Array.from(this.order, entry);
    // A large s holds its x at 0, and a large x needs no bound.
    const isHeld = (j: number): boolean => s[j] > reach;
    return {
      sense: "minimize",
      offset: 0,
      c: column((j) => (isHeld(j) ? 0 : s[j])),
      A: this.A,
      rowLower: new Float64Array(this.A.rows),
      rowUpper: new Float64Array(this.A.rows),
      lower: column((j) => (x[j] > reach && !isHeld(j) ? -Infinity : -x[j])),
      upper: column((j) => (isHeld(j) ? -x[j] : Infinity)),
    };
  }

  /** The first correction through these lenses that makes progress. A side that is 0 is feasible, and stays. */
  improve({ x, s }: Pair, lenses: Lens[]): Approximation | undefined {
    const { W, order } = this;
    if (!this.A.values.every((entry) => Math.abs(entry) < 1e100)) return undefined;
    const spread = (entries: ArrayLike<number>, exponent: number): ExactVector => {
      const full = new Float64Array(W.size);
      for (let k = 0; k < entries.length; k++) full[order[k]] = entries[k];
      return ExactVector.fromFloats(full, exponent);
    };
    let last = "";
    for (const lens of lenses) {
      const problem = this.problem({ x, s }, lens);
      const key = [problem.c, problem.lower, problem.upper].join();
      const answer = key === last ? undefined : this.solver(problem);
      last = key;
      if (!answer) continue;
      const next = {
        x: x.isZero ? x : x.plus(W.complete(spread(answer.x, lens.primal))),
        s: s.isZero ? s : s.minus(W.completeDual(spread(answer.rowDuals, lens.dual))),
      };
      const error = Math.max(...errorsOf(next, lens));
      if (error > PROGRESS) continue;
      const gain = Math.max(-512, Math.ceil(Math.log2(error)));
      return { ...next, primal: lens.primal + gain, dual: lens.dual + gain };
    }
    return undefined;
  }
}

/** The largest |min(xⱼ, sⱼ)| in units: among those where x is the smaller, and among those where s is. */
function errorsOf(pair: Pair, { primal, dual }: Units): [primal: number, dual: number] {
  const s = pair.s.toFloats(dual);
  const errors: [number, number] = [0, 0];
  for (const [j, x] of pair.x.toFloats(primal).entries()) {
    const side = x < s[j] ? 0 : 1;
    errors[side] = Math.max(errors[side], Math.abs(Math.min(x, s[j])));
  }
  return errors;
}

/** At a degenerate point, a tiny error on one side can need a large correction of the other, in a coarser unit. */
function lensesFor(current: Approximation, first: Units): Lens[] {
  const { x, s, primal, dual } = current;
  const lenses = REACHES.map((reach) => ({ primal, dual, reach }));
  if (x.isZero || s.isZero) return lenses;
  const [primalError, dualError] = errorsOf(current, current);
  const other = primalError > dualError ? "dual" : "primal";
  for (let unit = current[other] + LADDER_STEP; unit < first[other] + LADDER_STEP; unit += LADDER_STEP) {
    lenses.push({ primal, dual, [other]: unit, reach: REACHES[1] });
  }
  return lenses;
}

/**
 * Corrects a pair at least once, and until `conclude` makes something of it. Gives nothing if the solver stalls, as it
 * must on a program that has no optimum.
 */
export function refine<T>(
  W: Subspace,
  start: Approximation,
  solver: FloatSolver,
  conclude: (approximation: Approximation) => T | undefined,
): T | undefined {
  const corrector = new Corrector(W, solver);
  let [current, finest] = [start, Infinity];
  for (let left = PATIENCE; left > 0; left--) {
    const next = corrector.improve(current, lensesFor(current, start));
    if (!next) break;
    const conclusion = conclude(next);
    if (conclusion !== undefined) return conclusion;
    current = next;
    const fineness = Math.max(next.primal - start.primal, next.dual - start.dual);
    if (fineness < finest) [finest, left] = [fineness, PATIENCE];
  }
  return undefined;
}
