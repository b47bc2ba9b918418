import {
  type Basis,
  type CanonicalProblem,
  InputError,
  type Problem,
  type Result,
  UnsupportedError,
  verify,
} from "@opt/core";
import { type Start, toCanonical, toStart } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { linearConesAsRows } from "@opt/presolve/internal";
import { writeBasis } from "../engine/answers.js";
import { Engine } from "../engine/engine.js";
import { AT_LOWER, AT_UPPER, BASIC, FIXED, LOOSE } from "../engine/states.js";
import { requireLinear } from "../method.js";
import { withRestingFreed } from "../remote-bounds.js";
import { solveSimplex } from "../solve.js";

/** Numbers of the problem, each with the interval in which it may move while all the others stay. */
export interface Intervals {
  value: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** Where the basis stays optimal. At a degenerate vertex, another basis may keep the same x or duals for longer. */
export interface Ranging {
  /** Within these, x does not change. */
  costs: Intervals;
  /**
   * For each row's binding side, or else its nearer one. An equation's sides move together. Within these, the duals do
   * not change.
   */
  rows: Intervals;
  /** The same for the bounds of the columns. */
  bounds: Intervals;
}

/** In the engine's units. */
type Interval = [value: number, lower: number, upper: number];

function collect(count: number, unitOf: (k: number) => number, intervalOf: (k: number) => Interval): Intervals {
  const [value, lower, upper] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  for (let k = 0; k < count; k++) {
    const [present, ...ends] = intervalOf(k).map((end) => end * unitOf(k) + 0);
    [value[k], lower[k], upper[k]] = [present, Math.min(...ends), Math.max(...ends)];
  }
  return { value, lower, upper };
}

/**
 * The engine must hold an optimal basis. The first `rows` rows are the caller's, and `sign` is −1 if the caller
 * maximises.
 */
function rangeAll(engine: Engine, rows: number, sign: number): Ranging {
  const { kernels, record, columns, states, tableau } = engine;
  const [cost, lower, upper, unit] = [engine.cost, engine.lower, engine.upper, engine.unit].map((a) => engine.view(a));
  const [value, reducedCost] = [engine.view(tableau.value), engine.view(tableau.reducedCost)];
  const rowOf = new Int32Array(engine.size);
  for (const [i, j] of engine.basic.entries()) rowOf[j] = i;

  const ofCost = (j: number): Interval => {
    const [present, state] = [cost[j], states[j]];
    if (state === FIXED) return [present, -Infinity, Infinity];
    if (state === LOOSE) return [present, present, present];
    if (state !== BASIC) return [present, present - state * Math.max(0, state * reducedCost[j]), state * Infinity];
    kernels.rangeCost(record, rowOf[j]);
    return [present, present - engine.dial("fall"), present + engine.dial("rise")];
  };
  const ofBound = (j: number): Interval => {
    const [present, state] = [value[j], states[j]];
    if (state === BASIC || state === LOOSE) {
      if (lower[j] === upper[j]) return [lower[j], lower[j], lower[j]];
      return present - lower[j] <= upper[j] - present
        ? [lower[j], -Infinity, Math.max(present, lower[j])]
        : [upper[j], Math.min(present, upper[j]), Infinity];
    }
    kernels.rangeBound(record, j);
    const [least, most] = [present - engine.dial("fall"), present + engine.dial("rise")];
    return [
      present,
      state === AT_UPPER ? Math.max(least, lower[j]) : least,
      state === AT_LOWER ? Math.min(most, upper[j]) : most,
    ];
  };
  return {
    costs: collect(columns, (j) => (sign * engine.objectiveUnit) / unit[j], ofCost),
    rows: collect(
      rows,
      (i) => unit[columns + i],
      (i) => ofBound(columns + i),
    ),
    bounds: collect(columns, (j) => unit[j], ofBound),
  };
}

function requireOptimalVertex(problem: CanonicalProblem, result: Result): Start {
  if (result?.status !== "optimal") {
    throw new InputError("result.status", `must be optimal to have ranges, got ${result?.status}`);
  }
  if (problem.integer && !result.relaxed) {
    throw new UnsupportedError(
      "integer variables",
      "ranging is for linear programs; solve with relax to range the relaxation",
    );
  }
  if (!verify(problem, result).ok) throw new InputError("result", "is not an optimum of this problem; see verify");
  // From a basis that is optimal already, this takes no pivot.
  const vertex = solveSimplex(problem, { start: result, relax: true, tolerance: result.tolerance });
  if (!vertex.basis) throw new InputError("result", `leads to no optimal vertex. ${vertex.message}`);
  return toStart(vertex, problem) as Start;
}

/** The sensitivity of a linear program's optimal basis. A result that has none is crossed over to one first. */
export function ranging(problem: Problem, result: Result): Ranging {
  const given = toCanonical(problem, { borrow: true });
  requireLinear(given, "ranging");
  const vertex = requireOptimalVertex(given, result);
  const asRows = given.cones && linearConesAsRows(given);
  const sign = given.sense === "maximize" ? -1 : 1;
  return Heap.temporary((heap) => {
    const start = asRows?.carry(vertex) ?? vertex;
    const linear = withRestingFreed(asRows?.problem ?? given, start.basis as Basis);
    const engine = new Engine(heap, { ...linear, c: given.c.map((cost) => sign * cost) });
    const { kernels, record } = engine;
    writeBasis(engine, start);
    engine.factorise();
    kernels.computePrimal(record);
    kernels.computeDual(record);
    kernels.refinePrimal(record);
    kernels.refineDual(record);
    return rangeAll(engine, given.A.rows, sign);
  });
}
