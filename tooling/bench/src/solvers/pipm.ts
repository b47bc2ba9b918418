// Xiong and Freund's baseline: Algorithm 14.3 of Nocedal and Wright, "Numerical Optimization".
// It has no presolve and no scaling.
import type { CanonicalProblem, SparseMatrix } from "@opt/all";
import { PivotError, type SparseFactorization, sparseCholesky } from "@opt/linalg";
import { TripletList, times, transpose, transposeTimes } from "@opt/linalg/internal";
import { objectiveAt } from "../judge/point.js";
import { dot, norm, plus } from "../vectors.js";
import { type Answer, noAnswer } from "./solver.js";
import { type StandardForm, toStandardForm } from "./standard-form.js";

type Point = Record<"x" | "y" | "s", Float64Array>;

const MAX_ITERATIONS = 200;

/** The lower triangle of A·diag(d)·Aᵀ. */
function normalTriangle(A: SparseMatrix, d: Float64Array): TripletList {
  const byRow = transpose(A);
  const triangle = new TripletList(A.values.length);
  const placeOf = new Int32Array(A.rows).fill(-1);
  for (let i = 0; i < A.rows; i++) {
    const first = triangle.count;
    for (let p = byRow.columnStart[i]; p < byRow.columnStart[i + 1]; p++) {
      const j = byRow.rowIndex[p];
      for (let k = A.columnStart[j + 1] - 1; k >= A.columnStart[j] && A.rowIndex[k] >= i; k--) {
        const row = A.rowIndex[k];
        if (placeOf[row] < first) {
          placeOf[row] = triangle.count;
          triangle.add(row, i, 0);
        }
        triangle.values[placeOf[row]] += byRow.values[p] * d[j] * A.values[k];
      }
    }
  }
  return triangle;
}

/** While a pivot is lost, the diagonal is shifted by 1e-10, 1e-9, and so on. */
function factorise(A: SparseMatrix, d: Float64Array): SparseFactorization {
  const triangle = normalTriangle(A, d);
  const unshifted = triangle.count;
  for (let shift = 0; ; shift = 10 * shift || 1e-10) {
    triangle.count = unshifted;
    for (let i = 0; i < A.rows; i++) triangle.add(i, i, shift);
    try {
      return sparseCholesky(triangle.toMatrix(A.rows, A.rows));
    } catch (error) {
      if (!(error instanceof PivotError)) throw error;
    }
  }
}

/** Mehrotra's: the least-squares solutions, moved inside the orthant. */
function startingPoint({ A, b, c }: StandardForm): Point {
  const ones = new Float64Array(c.length).fill(1);
  const normal = factorise(A, ones);
  const y = normal.solve(times(A, c));
  const lifted = (v: Float64Array): Float64Array => plus(v, -1.5 * v.reduce((low, e) => Math.min(low, e), 0), ones);
  const [x, s] = [transposeTimes(A, normal.solve(b)), plus(c, -1, transposeTimes(A, y))].map(lifted);
  const margin = (other: Float64Array): number => dot(x, s) / (2 * dot(ones, other)) || 1;
  return { x: plus(x, margin(s), ones), y, s: plus(s, margin(x), ones) };
}

/** The share `damping` of the step to the boundary, or 1 if that is less. */
function stepLength(v: Float64Array, change: Float64Array, damping: number): number {
  return v.reduce((step, entry, j) => (change[j] < 0 ? Math.min(step, (-damping * entry) / change[j]) : step), 1);
}

function advance({ x, y, s }: Point, change: Point, damping: number): Point {
  const [primal, dual] = [stepLength(x, change.x, damping), stepLength(s, change.s, damping)];
  return { x: plus(x, primal, change.x), y: plus(y, dual, change.y), s: plus(s, dual, change.s) };
}

/** A predictor and a corrector, from the residuals b − Ax and c − Aᵀy − s. */
function iterate(A: SparseMatrix, point: Point, primal: Float64Array, dual: Float64Array, d: Float64Array): Point {
  const { x, s } = point;
  const normal = factorise(A, d);
  const newton = (target: Float64Array): Point => {
    const free = target.map((product, j) => product / s[j] - x[j] - d[j] * dual[j]);
    const y = normal.solve(plus(primal, -1, times(A, free)));
    const pull = transposeTimes(A, y);
    return { x: free.map((entry, j) => entry + d[j] * pull[j]), y, s: plus(dual, -1, pull) };
  };
  const affine = newton(new Float64Array(x.length));
  const trial = advance(point, affine, 1);
  const mu = dot(x, s) / x.length;
  const sigma = (dot(trial.x, trial.s) / dot(x, s)) ** 3;
  const corrected = newton(affine.x.map((change, j) => sigma * mu - change * affine.s[j]));
  return advance(point, corrected, Math.min(Math.max(0.9, 1 - mu), 0.9999));
}

/** Stops on Xiong and Freund's relative error. It detects no infeasibility, and does not verify its answer. */
export function solveByPipm(problem: CanonicalProblem, limits: Record<"tolerance" | "timeLimit", number>): Answer {
  const end = performance.now() + 1000 * limits.timeLimit;
  const form = toStandardForm(problem);
  const { A, b, c } = form;
  let point = startingPoint(form);
  for (let iterations = 1; iterations <= MAX_ITERATIONS; iterations++) {
    const { x, y, s } = point;
    const primal = plus(b, -1, times(A, x));
    const dual = plus(plus(c, -1, s), -1, transposeTimes(A, y));
    const gap = Math.abs(dot(c, x) - dot(b, y)) / (1 + Math.abs(dot(c, x)) + Math.abs(dot(b, y)));
    const error = Math.max(norm(primal) / (1 + norm(b)), norm(dual) / (1 + norm(c)), gap);
    if (error <= limits.tolerance) {
      const own = form.recover(x);
      return { status: "optimal", objective: objectiveAt(problem, own), x: own, iterations };
    }
    const d = x.map((entry, j) => entry / s[j]);
    if (!Number.isFinite(error + norm(d))) return noAnswer("numerical-error");
    if (performance.now() > end) return noAnswer("time-limit");
    point = iterate(A, point, primal, dual, d);
  }
  return noAnswer("iteration-limit");
}
