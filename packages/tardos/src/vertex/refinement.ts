// Gleixner, Steffy and Wolter, "Iterative refinement for linear programming". The program is moved so that the vertex
// is its origin, and magnified until the vertex's largest violation is 1. That changes no basis, and lets a
// floating-point solver see what its tolerances hid.
//
// The paper magnifies bounds and costs together. On degenerate data with several scales, a long step then undoes the
// fine work of earlier rounds, so here the two are nested. Only a feasible vertex has its costs magnified, with the
// bounds seen whole; the rounds that follow keep that view of the costs, and magnify the bounds until it is feasible.
import type { BasisStatus, CanonicalProblem, Result, SparseMatrix } from "@opt/core";
import { bitLength, type ScaledVector } from "@opt/linalg/exact/internal";
import { fromTriplets, sideBySide } from "@opt/linalg/internal";
import { solveFloating } from "./floating.js";
import { log2 } from "./magnitudes.js";
import type { Search } from "./search.js";
import { type Statuses, Vertex } from "./vertex.js";
import { isFixed } from "./whole-lp.js";

/**
 * Above 2^20 a magnified cost is capped and a bound is dropped. Below 2^-30 both are 0. Doubles can cope with the rest.
 */
const [CEILING, FLOOR] = [20, -30];
const TOLERANCE = 1e-11;
/** How many rounds may fail to halve their violation. */
const MOST_SETBACKS = 6;

/** ±2^size. */
interface Magnitude {
  sign: number;
  size: number;
}

/** Reads numbers over the denominator of `vector`, with `shifts` added to their sizes. */
function reader({ denominator }: ScaledVector, shifts: readonly number[]): (a: bigint, j: number) => Magnitude {
  const length = bitLength(denominator);
  const base = log2(denominator, length);
  return (a, j) => ({ sign: a < 0n ? -1 : 1, size: a === 0n ? -Infinity : log2(a, length) - base + shifts[j] });
}

function magnified({ sign, size }: Magnitude, unit: number): number {
  return size - unit < FLOOR ? 0 : sign * 2 ** Math.min(size - unit, CEILING);
}

/** The unit in which none of these numbers is cut off from above. */
function wholeUnit(numbers: readonly (Magnitude | undefined)[]): number {
  const largest = numbers.reduce((most, entry) => Math.max(most, entry?.size ?? most), -Infinity);
  return largest === -Infinity ? 0 : largest - CEILING / 2;
}

/** The bounds and the costs as seen from a vertex, and the sizes of its largest violations. */
class View {
  readonly sides: (Magnitude | undefined)[][];
  readonly costs: Magnitude[];
  /** The variables whose costs have the wrong sign. */
  readonly improving: number[] = [];
  primal = -Infinity;
  dual = -Infinity;

  constructor(vertex: Vertex) {
    const { lp, values, reducedCosts } = vertex;
    const scales = lp.cost.map((_, j) => (j < lp.A.columns ? 0 : log2(lp.rowScale[j - lp.A.columns])));
    const readValue = reader(
      values,
      scales.map((scale) => -scale),
    );
    this.sides = [lp.lower, lp.upper].map((side) =>
      side.map((bound, j) => (bound === undefined ? undefined : readValue(vertex.distance(j, bound), j))),
    );
    const readCost = reader(reducedCosts, scales);
    this.costs = reducedCosts.numerators.map((cost, j) => readCost(isFixed(lp, j) ? 0n : cost, j));
    for (const [j, cost] of reducedCosts.numerators.entries()) {
      const [lower, upper] = [this.sides[0][j], this.sides[1][j]];
      if (lower && lower.sign > 0) this.primal = Math.max(this.primal, lower.size);
      if (upper && upper.sign < 0) this.primal = Math.max(this.primal, upper.size);
      if (!vertex.improves(j, cost)) continue;
      this.improving.push(j);
      this.dual = Math.max(this.dual, this.costs[j].size);
    }
  }
}

/** [A −I]: the logicals become columns, since they now have costs. */
function withLogicals(A: SparseMatrix): SparseMatrix {
  const diagonal = Int32Array.from({ length: A.rows }, (_, i) => i);
  return sideBySide(A, fromTriplets(A.rows, A.rows, diagonal, diagonal, new Float64Array(A.rows).fill(-1)));
}

function solveMagnified(A: SparseMatrix, view: View, costUnit: number, statuses: Statuses, search: Search): Result {
  const isFeasible = view.primal === -Infinity;
  const unit = isFeasible ? wholeUnit(view.sides.flat()) : view.primal;
  const [lower, upper] = [-Infinity, Infinity].map((open, side) =>
    Float64Array.from(view.sides[side], (room) => (room && room.size <= unit + CEILING ? magnified(room, unit) : open)),
  );
  const c = Float64Array.from(view.costs, (cost) => magnified(cost, costUnit));
  // With bounds dropped, only a dual feasible start keeps the program bounded.
  if (!isFeasible) for (const j of view.improving) c[j] = 0;
  const zeros = new Float64Array(A.rows);
  const problem: CanonicalProblem = {
    sense: "minimize",
    c,
    offset: 0,
    A,
    rowLower: zeros,
    rowUpper: zeros,
    lower,
    upper,
  };
  const basis = { columns: [...statuses], rows: new Array<BasisStatus>(A.rows).fill("lower") };
  const start = { x: new Float64Array(A.columns), basis };
  return search.asAuxiliary(() => solveFloating(problem, search, { start, tolerance: TOLERANCE }));
}

export interface Refined {
  /** The last one reached. */
  vertex: Vertex;
  /** Only `optimal` is proved. The next two are what the floating-point solver believes. */
  ending: "optimal" | "infeasible" | "unbounded" | "stalled";
}

/** `rounded` is the matrix of the vertex's program, in doubles. */
export function refine(start: Vertex, rounded: SparseMatrix, search: Search): Refined {
  if (start.isOptimal) return { vertex: start, ending: "optimal" };
  const A = withLogicals(rounded);
  let [vertex, view] = [start, new View(start)];
  let costUnit = wholeUnit(view.costs);
  const least = { primal: Infinity, dual: Infinity };
  for (let setbacks = 0; Math.max(view.primal, view.dual) > -Infinity; view = new View(vertex)) {
    const side = view.primal === -Infinity ? "dual" : "primal";
    if (view[side] > least[side] - 1 && ++setbacks > MOST_SETBACKS) return { vertex, ending: "stalled" };
    least[side] = Math.min(least[side], view[side]);
    if (side === "dual") [costUnit, least.primal] = [view.dual, Infinity];
    const { status, basis } = solveMagnified(A, view, costUnit, vertex.statuses, search);
    if (!basis) return { vertex, ending: status === "infeasible" || status === "unbounded" ? status : "stalled" };
    const statuses = basis.columns.map((own, j) => (basis.rows[j - rounded.columns] === "basic" ? "basic" : own));
    if (statuses.every((own, j) => own === vertex.statuses[j])) return { vertex, ending: "stalled" };
    vertex = new Vertex(vertex.lp, statuses, search.checkpoint);
  }
  return { vertex, ending: "optimal" };
}
