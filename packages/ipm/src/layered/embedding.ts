import type { CanonicalProblem, Point, SparseMatrix } from "@opt/core";
import { concatenate, TripletList, times } from "@opt/linalg/internal";
import { type StandardForm, toStandardForm } from "../mehrotra/standard-form.js";
import type { Data } from "./directions.js";
import { dot, type PrimalDual } from "./neighbourhood.js";

/** The big numbers: M bounds the variables and P prices their negative parts. */
export interface Box {
  M: number;
  P: number;
}

/**
 * A linear program with a known central point, whose matrix does not depend on b or c. The problem is first brought to
 * the form Ax = b, x ≥ 0, with a row and a column for each upper bound and two columns for a free one. That becomes
 * ```
 * minimise cᵀx + P·eᵀx₂   subject to   Ax − Ax₂ = b,   x + x₁ = 2M·e,   x, x₁, x₂ ≥ 0
 * ```
 * If x₂ and the dual slack of x₁ vanish on its optimal face, a strictly complementary optimum gives one of the problem.
 */
export class Embedding {
  readonly A: SparseMatrix;
  /** The objective at x = 0. */
  readonly offset: number;
  private readonly form: StandardForm;
  /** Where the standard form's columns are measured from. */
  private readonly origin: Float64Array;
  private readonly b: Float64Array;
  private readonly c: Float64Array;

  constructor(problem: CanonicalProblem) {
    const form = toStandardForm(problem);
    const { A, lowers, uppers, bound } = form;
    const { rows, columns } = A;
    this.form = form;
    this.origin = form.c.map((_, j) => (j < lowers ? bound[j] : 0));
    const used = times(A, this.origin);
    const widths = bound.subarray(lowers).map((upper, j) => upper - bound[j]);
    this.b = concatenate(
      form.b.map((bi, i) => bi - used[i]),
      widths,
    );
    const negated = form.c.subarray(lowers).map((cost) => -cost);
    this.c = concatenate(concatenate(form.c, new Float64Array(uppers)), negated);
    this.offset = form.offset + dot(form.c, this.origin);

    const [m, n] = [this.b.length, this.c.length];
    const entries = new TripletList(2 * (A.values.length + n));
    const add = (i: number, j: number, value: number): void => {
      entries.add(i, j, value);
      entries.add(i, 2 * n + j, -value);
    };
    for (let j = 0; j < columns; j++) {
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
        add(A.rowIndex[k], j, A.values[k]);
        if (j >= lowers) add(A.rowIndex[k], columns + uppers + j - lowers, -A.values[k]);
      }
      if (j < uppers) for (const column of [j, columns + j]) add(rows + j, column, 1);
    }
    for (let j = 0; j < 2 * n; j++) entries.add(m + (j % n), j, 1);
    this.A = entries.toMatrix(m + n, 3 * n);
  }

  dataFor({ M, P }: Box): Data {
    const { b, c } = this;
    return {
      b: concatenate(
        b,
        c.map(() => 2 * M),
      ),
      c: concatenate(c, new Float64Array(2 * c.length).fill(P, c.length)),
    };
  }

  /** The d with Ad = b that a point holds. */
  net(x: Float64Array): Float64Array {
    return this.c.map((_, j) => x[j] - x[2 * this.c.length + j]);
  }

  /** The least box whose start is within `radius` of the path. */
  boxFor(d: Float64Array, radius: number): Box {
    const size = (v: Float64Array): number => (1.6 / radius) * (Math.sqrt(dot(v, v)) || 1);
    return { M: size(d), P: size(this.c) };
  }

  /** A feasible point, at which ‖xs/μ − e‖² is at most about ‖d/M‖² + ‖c/P‖². */
  start(d: Float64Array, { M, P }: Box): PrimalDual {
    const [m, n] = [this.b.length, d.length];
    return {
      x: concatenate(
        new Float64Array(2 * n).fill(M),
        d.map((dj) => M - dj),
      ),
      y: new Float64Array(m + n).fill(-P, m),
      s: concatenate(
        this.c.map((cj) => P + cj),
        new Float64Array(2 * n).fill(P),
      ),
    };
  }

  /** Which of the two numbers is too small, judging by a point at or near the optimum. */
  binding({ x, s }: PrimalDual, { M, P }: Box): Record<keyof Box, boolean> {
    const n = this.c.length;
    const isPositive = (j: number): boolean => x[j] / M > s[j] / P;
    return { M: this.c.some((_, j) => !isPositive(n + j)), P: this.c.some((_, j) => isPositive(2 * n + j)) };
  }

  /** The point of the source problem. Zeros stay exact: such a column is on its bound, or such a dual is zero. */
  toPoint({ x: all, y: duals, s }: PrimalDual): Point {
    const { form, origin } = this;
    const { A, c, lowers, uppers, bound } = form;
    const { rows, columns, columnStart } = A;
    const net = this.net(all);
    const x = origin.map((from, j) => {
      if (j < uppers && net[columns + j] === 0) return bound[lowers + j];
      return from + net[j] - (j < lowers ? 0 : net[columns + uppers + j - lowers]);
    });
    const y = duals.slice(0, rows);
    const z = concatenate(s.slice(0, lowers), s.subarray(columns, columns + uppers));
    // A slack column settles the dual of its row without rounding.
    for (let j = 0; j < lowers; j++) {
      const k = columnStart[j];
      if (c[j] === 0 && columnStart[j + 1] === k + 1)
        y[A.rowIndex[k]] = ((j < uppers ? z[lowers + j] : 0) - z[j]) / A.values[k];
    }
    return form.toPoint(x, y, z);
  }
}
