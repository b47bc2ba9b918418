// The first-order baselines of Fujishige, Kitahara and Végh, for min ½‖Ax − b‖² with 0 ≤ x ≤ 1.
import { dot, norm, plus } from "../vectors.js";

/** A baseline stops this far above the least objective, relative to the objective at 0. */
const EXCESS = 1e-8;
const MAX_ITERATIONS = 5000;

class Squares {
  readonly rows: Float64Array[];
  readonly columns: Float64Array[];
  readonly b: Float64Array;

  constructor(A: number[][], b: number[]) {
    this.rows = A.map((row) => Float64Array.from(row));
    this.columns = A[0].map((_, j) => Float64Array.from(A, (row) => row[j]));
    this.b = Float64Array.from(b);
  }

  times(x: Float64Array): Float64Array {
    return this.b.map((_, i) => dot(this.rows[i], x));
  }

  residual(x: Float64Array): Float64Array {
    return plus(this.times(x), -1, this.b);
  }

  transposeTimes(r: Float64Array): Float64Array {
    return new Float64Array(this.columns.length).map((_, j) => dot(this.columns[j], r));
  }

  /** ‖A‖², by the power method, which errs low. */
  lipschitz(): number {
    let v: Float64Array = new Float64Array(this.columns.length).fill(1);
    for (let k = 0; k < 30; k++) {
      const length = norm(v);
      v = this.transposeTimes(this.times(v)).map((entry) => entry / length);
    }
    return 1.05 * norm(v);
  }
}

/** Makes the step from x, whose residual is r. The step may keep a history. */
type Baseline = (squares: Squares) => (x: Float64Array, r: Float64Array) => Float64Array;

const clip = (x: Float64Array): Float64Array => x.map((entry) => Math.min(1, Math.max(0, entry)));

const projectedGradient: Baseline = (squares) => {
  const step = 1 / squares.lipschitz();
  return (x, r) => clip(plus(x, -step, squares.transposeTimes(r)));
};

/** Nesterov's momentum (k − 1)/(k + 2). */
const acceleratedGradient: Baseline = (squares) => {
  const descend = projectedGradient(squares);
  let previous: [Float64Array, Float64Array] | undefined;
  let k = 0;
  return (x, r) => {
    const momentum = k / (k++ + 3);
    const [ahead, residual] = [x, r].map((v, part) => plus(v, momentum, plus(v, -1, previous?.[part] ?? v)));
    previous = [x, r];
    return descend(ahead, residual);
  };
};

/**
 * With an exact line search. The away vertex is the worst of the least face that holds x, as in Guélat and Marcotte,
 * "Some comments on Wolfe's 'away step'".
 */
function frankWolfe(awaySteps: boolean): Baseline {
  return (squares) => (x, r) => {
    const g = squares.transposeTimes(r);
    const toward = x.map((entry, j) => Number(g[j] < 0) - entry);
    const away = x.map((entry, j) => (entry > 0 && entry < 1 ? entry - Number(g[j] > 0) : 0));
    const d = awaySteps && dot(g, away) < dot(g, toward) ? away : toward;
    const room = x.map((entry, j) => (d[j] === 0 ? Infinity : (Number(d[j] > 0) - entry) / d[j]));
    const step = room.reduce((least, most) => Math.min(least, most), -dot(g, d) / norm(squares.times(d)) ** 2);
    return clip(x.map((entry, j) => (room[j] <= step ? Number(d[j] > 0) : entry + step * d[j])));
  };
}

export const BASELINES: Record<string, Baseline> = {
  "Projected gradient": projectedGradient,
  "Accelerated projected gradient": acceleratedGradient,
  "Frank-Wolfe": frankWolfe(false),
  "Away-step Frank-Wolfe": frankWolfe(true),
};

/** From 0, until the objective is near that at `optimum` or the iterations run out. */
export function runBaseline(
  baseline: Baseline,
  A: number[][],
  b: number[],
  optimum: Float64Array,
): { iterations: number; excess: number } {
  const squares = new Squares(A, b);
  const step = baseline(squares);
  const least = norm(squares.residual(optimum)) ** 2;
  let x: Float64Array = new Float64Array(optimum.length);
  for (let iterations = 0; ; iterations++) {
    const r = squares.residual(x);
    const excess = (dot(r, r) - least) / dot(squares.b, squares.b);
    if (excess <= EXCESS || iterations === MAX_ITERATIONS) return { iterations, excess };
    x = step(x, r);
  }
}
