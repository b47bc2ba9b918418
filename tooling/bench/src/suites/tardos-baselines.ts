// What the three papers on variable fixing set out to improve on.
import { solve } from "@opt/all";
import type { EqualityLp } from "@opt/problems";
import type { ApproximateSolver } from "@opt/tardos";

type Term = [column: number, value: number];

/** min ½ Σ (row·z − rhs)² over a box. */
interface Squares {
  rows: Term[][];
  rhs: number[];
  lower: number[];
  upper: number[];
}

export interface BaselineRun {
  x: number[];
  steps: number;
}

const rowValue = (row: Term[], z: number[]): number => row.reduce((sum, [j, value]) => sum + value * z[j], 0);

const filled = (length: number, value: number): number[] => new Array<number>(length).fill(value);

/** R-FGM from z, which it changes, until the residual's norm is at most `radius`, it stands still, or `limit` steps. */
function fastGradient(system: Squares, z: number[], radius: number, limit: number): { steps: number; fits: boolean } {
  const { rows, rhs, lower, upper } = system;
  const curvature = filled(z.length, 0);
  for (const row of rows) {
    const sum = row.reduce((total, [, value]) => total + Math.abs(value), 0);
    for (const [j, value] of row) curvature[j] += Math.abs(value) * sum;
  }
  const lipschitz = Math.max(...curvature);
  const ahead = [...z];
  const gradient = filled(z.length, 0);
  for (let steps = 1, theta = 1; steps <= limit; steps++) {
    gradient.fill(0);
    let [squares, opposition, move] = [0, 0, 0];
    for (const [i, row] of rows.entries()) {
      const residual = rowValue(row, ahead) - rhs[i];
      squares += residual * residual;
      for (const [j, value] of row) gradient[j] += value * residual;
    }
    const next = 0.5 + Math.sqrt(0.25 + theta * theta);
    for (let j = 0; j < z.length; j++) {
      const entry = Math.min(upper[j], Math.max(lower[j], ahead[j] - gradient[j] / lipschitz));
      opposition += (ahead[j] - entry) * (entry - z[j]);
      move = Math.max(move, Math.abs(ahead[j] - entry));
      ahead[j] = entry + ((theta - 1) / next) * (entry - z[j]);
      z[j] = entry;
    }
    const norm = Math.sqrt(squares);
    if (norm <= radius || move * lipschitz <= 1e-7 * norm) return { steps, fits: norm <= radius };
    theta = opposition > 0 ? 1 : next;
    if (opposition > 0) ahead.splice(0, z.length, ...z);
  }
  return { steps: limit, fits: false };
}

function rowsOf({ A }: EqualityLp): Term[][] {
  const rows = Array.from({ length: A.rows }, (): Term[] => []);
  for (const [k, value] of A.values.entries()) rows[A.rowIndex[k]].push([A.columnIndex[k], value]);
  return rows;
}

/** Bisection on τ for Ax = b and cᵀx ≤ τ, with the cost as it is and no fixing. */
export function tauBisection(lp: Required<EqualityLp>, accuracy: number, limit: number): BaselineRun {
  const n = lp.c.length;
  const size = Math.max(...lp.c.map(Math.abs));
  const costRow = [...lp.c.map((cost) => cost / size), 1].map((value, j): Term => [j, value]);
  const box = { rows: [...rowsOf(lp), costRow], lower: filled(n + 1, 0), upper: [...lp.upper, Infinity] };
  const z = filled(n + 1, 0);
  const run = { x: filled(n, 0), steps: 0 };
  let above = lp.upper.reduce((sum, bound) => sum + bound, 0);
  for (let below = -above; above - below > accuracy && run.steps < limit; ) {
    const tau = (below + above) / 2;
    const { steps, fits } = fastGradient({ ...box, rhs: [...lp.rowLower, tau] }, z, accuracy, limit - run.steps);
    run.steps += steps;
    if (fits) [above, run.x] = [tau, z.slice(0, n)];
    else below = tau;
  }
  return run;
}

/** R-FGM on the optimality conditions in (x, π, w⁻, w⁺), whose Hoffman constant depends on b, c and u. */
export function selfDual(lp: Required<EqualityLp>, accuracy: number, limit: number): BaselineRun {
  const [m, n] = [lp.A.rows, lp.c.length];
  const size = Math.max(...lp.c.map(Math.abs));
  const c = lp.c.map((cost) => cost / size);
  const primal = rowsOf(lp);
  const dual = c.map((_, j): Term[] => [
    [n + m + j, 1],
    [2 * n + m + j, -1],
  ]);
  for (const [i, row] of primal.entries()) for (const [j, value] of row) dual[j].push([n + i, value]);
  const gap = [...c, ...lp.rowLower.map((entry) => -entry), ...filled(n, 0), ...lp.upper];
  const length = Math.hypot(...gap);
  const system = {
    rows: [...primal, ...dual, gap.map((value, j): Term => [j, value / length])],
    rhs: [...lp.rowLower, ...c, 0],
    lower: [...filled(n, 0), ...filled(m, -Infinity), ...filled(2 * n, 0)],
    upper: [...lp.upper, ...filled(m + 2 * n, Infinity)],
  };
  const z = filled(gap.length, 0);
  const { steps } = fastGradient(system, z, accuracy / length, limit);
  return { x: z.slice(0, n), steps };
}

/** Tardos's own way to a coarse answer: round the costs and bounds to a grid, outwards, and solve that to a vertex. */
export function roundingOracle(parts: number): ApproximateSolver {
  const up = (value: number): number => Math.ceil(value * parts) / parts;
  return (problem, options) => {
    const rounded = { c: problem.c.map(up), lower: problem.lower.map((v) => -up(-v)), upper: problem.upper.map(up) };
    return solve({ ...problem, ...rounded }, { ...options, method: "simplex" });
  };
}
