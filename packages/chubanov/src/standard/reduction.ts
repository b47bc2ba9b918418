// A problem as one side of a standard form, whichever makes the fewer rows.
import type { CanonicalProblem, Point } from "@opt/core";
import { toSparse } from "@opt/linalg";
import { concatenate, TripletList, times, transpose, transposeTimes, zeroMatrix } from "@opt/linalg/internal";
import { mapEntries, RowSpace, requireDenseRoom } from "../frame/row-space.js";
import { dot, maxNorm, mix, scaled } from "../frame/vectors.js";
import type { StandardForm, Triple } from "./form.js";
import { type Functions, Lines } from "./lines.js";

export interface Reduction {
  form: StandardForm;
  /** Whether the problem is (P), with its slacks as x. Otherwise it is (D), with its slacks as z. */
  isPrimal: boolean;
  /** The problem's objective where that of the form has this value. */
  objectiveAt(value: number): number;
  /** With `unit` 0, the triple is a pair of rays, and so is the point. */
  toPoint(triple: Triple, unit?: number): Point;
  fromPoint(point: Point): Triple;
  /** Multipliers that combine the equations into a contradiction, if the reduction has met one. */
  contradiction?: Point;
}

const valuesAt = ({ gradients, constants }: Functions, x: Float64Array): Float64Array =>
  mix(1, transposeTimes(gradients, x), 1, constants);

/** x = origin + Σ yᵢnᵢ, over an orthonormal basis of the solutions of the equations. */
function asDual(lines: Lines, cost: Float64Array, offset: number): Reduction {
  const { space, slacks, equations, sense } = lines;
  const ones = new Float64Array(cost.length).fill(1);
  const flat = new RowSpace({ weights: ones, roots: ones }, equations.gradients);
  const isFree = equations.constants.length === 0;
  requireDenseRoom(cost.length, isFree ? 0 : Math.max(cost.length, space.size));
  const origin = isFree ? scaled(0, cost) : flat.shortest(scaled(-1, equations.constants));
  const directions = isFree ? undefined : flat.qr.complement();
  const along = (x: Float64Array): Float64Array =>
    directions ? Float64Array.from(directions, (n) => dot(n, x)) : x.slice();
  const moves = directions?.map((n) => transposeTimes(slacks.gradients, n));
  const byRows = !moves ? slacks.gradients : moves.length > 0 ? toSparse(moves) : zeroMatrix(0, space.size);
  const rows = new RowSpace(
    space,
    mapEntries(transpose(byRows), (value) => -value),
  );
  const clash = isFree ? undefined : findClash(flat, equations, origin);
  return {
    form: { space, rows, b: scaled(-1, along(cost)), c: valuesAt(slacks, origin) },
    isPrimal: false,
    objectiveAt: (value) => offset + sense * (dot(cost, origin) - value),
    toPoint({ x, y }, unit = 1) {
      const rest = mix(
        unit,
        cost,
        -1,
        times(
          slacks.gradients,
          x.map((entry, i) => entry * space.weights[i]),
        ),
      );
      return {
        x: directions?.reduce((sum, n, i) => mix(1, sum, y[i], n), scaled(unit, origin)) ?? y.slice(),
        ...lines.toDuals(x, isFree ? rest : flat.fit(rest), unit === 0 ? 1 : sense),
      };
    },
    fromPoint: (point) => ({ x: lines.fromDuals(point).ofSlacks, y: along(point.x), z: valuesAt(slacks, point.x) }),
    contradiction: clash && { x: scaled(0, cost), ...lines.toDuals(new Float64Array(space.size), clash, 1) },
  };
}

/** An equation that x misses by far more than rounding, less the combination of others that has its gradient. */
function findClash(flat: RowSpace, equations: Functions, x: Float64Array): Float64Array | undefined {
  const misses = valuesAt(equations, x);
  const sizes = transposeTimes(mapEntries(equations.gradients, Math.abs), x.slice().fill(maxNorm(x)));
  const worst = misses.findIndex((miss, i) => Math.abs(miss) > 1e-9 * sizes[i]);
  if (worst < 0) return undefined;
  const single = misses.map((miss, i) => (i === worst ? -Math.sign(miss) : 0));
  return mix(1, single, -1, flat.fit(flat.combine(single)));
}

/** Each xⱼ is read from the slack own[j], in which it stands alone. The other slacks give equations. */
function asPrimal(lines: Lines, cost: Float64Array, offset: number, own: Int32Array): Reduction {
  const { space, slacks, equations, sense } = lines;
  const { weights } = space;
  const slope = Float64Array.from(own, (i) => slacks.gradients.values[slacks.gradients.columnStart[i]]);
  const toX = (s: Float64Array, unit: number): Float64Array =>
    slope.map((g, j) => (s[own[j]] - unit * slacks.constants[own[j]]) / g);
  const origin = toX(new Float64Array(space.size), 1);
  const owned = new Set(own);
  const others = [...weights.keys()].filter((i) => !owned.has(i));
  const count = equations.constants.length;

  const entries = new TripletList();
  const add = ({ gradients: { columnStart, rowIndex, values } }: Functions, k: number, column: number): void => {
    for (let p = columnStart[k]; p < columnStart[k + 1]; p++) {
      const j = rowIndex[p];
      entries.add(own[j], column, values[p] / slope[j] / weights[own[j]]);
    }
  };
  for (let k = 0; k < count; k++) add(equations, k, k);
  for (const [k, i] of others.entries()) {
    add(slacks, i, count + k);
    entries.add(i, count + k, -1 / weights[i]);
  }
  const atOrigin = valuesAt(slacks, origin);
  const b = scaled(
    -1,
    concatenate(
      valuesAt(equations, origin),
      others.map((i) => atOrigin[i]),
    ),
  );
  const c = new Float64Array(space.size);
  for (const [j, i] of own.entries()) c[i] = cost[j] / slope[j] / weights[i];
  return {
    form: { space, rows: new RowSpace(space, entries.toMatrix(space.size, b.length)), b, c },
    isPrimal: true,
    objectiveAt: (value) => offset + sense * (dot(cost, origin) + value),
    toPoint: ({ x, y, z }, unit = 1) => ({
      x: toX(x, unit),
      ...lines.toDuals(z, y, unit === 0 ? 1 : sense),
    }),
    fromPoint(point) {
      const { ofSlacks: z, ofEquations } = lines.fromDuals(point);
      return {
        x: valuesAt(slacks, point.x),
        y: concatenate(
          ofEquations,
          others.map((i) => weights[i] * z[i]),
        ),
        z,
      };
    },
  };
}

/** The objective must be linear and the cones symmetric. Without equations the problem is (D), as in an SDPA file. */
export function reduce(problem: CanonicalProblem): Reduction {
  const lines = new Lines(problem);
  const cost = scaled(lines.sense, problem.c);
  const { columns: size, columnStart, rowIndex } = lines.slacks.gradients;
  const own = new Int32Array(cost.length).fill(-1);
  for (let i = 0; i < size; i++) if (columnStart[i + 1] === columnStart[i] + 1) own[rowIndex[columnStart[i]]] = i;
  const count = lines.equations.constants.length;
  const isPrimal = count > 0 && !own.includes(-1) && count + size - cost.length <= cost.length - count;
  return isPrimal ? asPrimal(lines, cost, problem.offset, own) : asDual(lines, cost, problem.offset);
}

/** The checker allows a dual no error beyond its own entries' sizes. This moves those just outside a cone onto it. */
export function withDualsInside({ form, isPrimal }: Reduction, triple: Triple): Triple {
  const { cones, factors, identity } = form.space;
  const duals = (isPrimal ? triple.z : triple.x).slice();
  for (const [k, { algebra, from, to }] of factors.entries()) {
    const lowest = Math.min(0, algebra.extremeEigenvalues(duals.subarray(from, to)).min);
    const isOrthant = cones[k].type === "nonnegative";
    for (let i = from; i < to; i++) duals[i] = isOrthant ? Math.max(0, duals[i]) : duals[i] - lowest * identity[i];
  }
  return { ...triple, [isPrimal ? "z" : "x"]: duals };
}
