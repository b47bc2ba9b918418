// CP-CGM: Mehrotra's predictor-corrector with conjugate gradients in place of a factorisation. It only has to come near
// the central path early on, for late on its systems are too ill-conditioned.
import type { F64, Heap } from "@opt/kernels";
import { Frame } from "../core/frame.js";
import { type Errors, Gauge } from "../core/gauge.js";
import type { Place, Space, Tally } from "../core/space.js";
import { type Form, forEachCone, type Pair } from "../form/form.js";
import { equilibrate, RUIZ_PASSES, unitDiagonals } from "../rescale/equilibrate.js";
import { algebraOf, bulkOf } from "./algebra.js";
import { NormalSolver } from "./normal.js";
import { Scalings } from "./scalings.js";

const STEP_FRACTION = 0.9;
/** The paper allows conjugate gradients one step for each row, which is enough only in exact arithmetic. */
const STEPS_PER_ROW = 4;
const MOST_ITERATIONS = 200;

/** An interior point of the standard form. */
export interface CentralPoint extends Pair {
  /** xᵀs. */
  complementarity: number;
}

type Work = "s" | "lambda" | "aim" | "dx" | "ds" | "costResidual" | "column" | "rowResidual" | "row" | "jacobi";

export class CentralPath {
  iterations = 0;
  /** Whether it can go no further. The point is then the last one that was strictly inside. */
  hasEnded = false;
  private readonly frame: Frame;
  private readonly space: Space;
  private readonly gauge: Gauge;
  private readonly solver: NormalSolver;
  private readonly scalings: Scalings;
  private readonly point: Place;
  private readonly trial: Place;
  private readonly work: Record<Work, F64>;

  constructor(heap: Heap, form: Form, tally: Tally, interrupted: () => boolean) {
    const plan = { ruizPasses: RUIZ_PASSES, pockChambolle: false, byCone: true };
    this.frame = new Frame(heap, form, equilibrate(form, unitDiagonals(form), plan), tally);
    this.space = this.frame.space;
    this.gauge = new Gauge(this.frame, "euclidean");
    this.solver = new NormalSolver(this.space, interrupted);
    this.scalings = new Scalings(heap, form);
    [this.point, this.trial] = [this.space.allocate(), this.space.allocate()];
    const { paddedColumns: n, paddedRows: m } = this.space.saddle;
    const [s, lambda, aim, dx, ds, costResidual, column] = [n, n, n, n, n, n, n].map((length) => heap.f64(length));
    const [rowResidual, row, jacobi] = [m, m, m].map((length) => heap.f64(length));
    this.work = { s, lambda, aim, dx, ds, costResidual, column, rowResidual, row, jacobi };
    this.start();
  }

  get errors(): Errors {
    return this.gauge.errors(this.point);
  }

  read(): CentralPoint {
    const { vectors, saddle } = this.space;
    return { ...this.frame.read(this.point), complementarity: vectors.dot(saddle.columns, this.point.x, this.work.s) };
  }

  /** Mehrotra's start: the shortest x and s that meet the equations, each moved inside along the identity. */
  private start(): void {
    const { space, point, solver, work } = this;
    const { heap, vectors, saddle } = space;
    const n = saddle.columns;
    solver.projectObjective(solver.projectOntoRows(point));
    vectors.combine(n, 1, saddle.c, -1, point.pull, work.s);
    const { algebra, units } = algebraOf(this.frame.form);
    heap.viewF64(work.column, n).set(algebra.identity());
    for (const v of [point.x, work.s]) {
      const { min } = algebra.extremeEigenvalues(heap.viewF64(v, n).map((entry, j) => entry / units[j]));
      // The margin keeps a vector of zeros, as when b or c vanishes, off the boundary.
      vectors.axpy(n, Math.max(-1.5 * min, 0) + 1e-4 * (vectors.maxNorm(n, v) || 1), work.column, v);
    }
    const half = vectors.dot(n, point.x, work.s) / 2;
    const [ofX, ofS] = [point.x, work.s].map((v) => vectors.dot(n, work.column, v));
    vectors.axpy(n, half / ofS, work.column, point.x);
    vectors.axpy(n, half / ofX, work.column, work.s);
    space.refresh(point);
    this.hasEnded = !this.scalings.update(work.s, point.x, work.lambda);
  }

  step(): void {
    const { space, point, trial, scalings } = this;
    const { vectors, saddle } = space;
    const { s, lambda, dx, ds, costResidual, column, rowResidual } = this.work;
    const { rows: m, columns: n } = saddle;
    this.iterations++;
    vectors.combine(m, 1, saddle.rowLower, -1, point.rowValues, rowResidual);
    vectors.combine(n, 1, saddle.c, -1, point.pull, costResidual);
    vectors.axpy(n, -1, s, costResidual);
    this.findJacobi();
    const mu = vectors.dot(n, point.x, s) / scalings.degree;

    for (const v of [dx, ds]) vectors.fill(n, 0, v);
    this.findDirection(0, mu);
    const [toPrimal, toDual] = [scalings.stepAlong(dx, 1), scalings.stepAlong(ds, 1)];
    const change = toPrimal * vectors.dot(n, dx, lambda) + toDual * vectors.dot(n, ds, lambda);
    const predicted = mu + (change + toPrimal * toDual * vectors.dot(n, dx, ds)) / scalings.degree;
    const dy = this.findDirection(mu * Math.min(1, Math.max(0, predicted / mu)) ** 3, mu);

    const [primal, dual] = [dx, ds].map((v) => STEP_FRACTION * scalings.stepAlong(v, 1 / STEP_FRACTION));
    scalings.fromScaled(dx, dx);
    vectors.combine(n, 1, point.x, primal, dx, trial.x);
    vectors.combine(m, 1, point.y, dual, dy, trial.y);
    space.refresh(trial);
    // s + α·Δs, where α·Δs = α·r − Kᵀ(α·Δy).
    vectors.combine(n, 1, s, dual, costResidual, column);
    vectors.axpy(n, 1, point.pull, column);
    vectors.axpy(n, -1, trial.pull, column);
    const size = Math.max(vectors.maxNorm(n, trial.x), vectors.maxNorm(n, column));
    this.hasEnded = !(size < 1e30 && scalings.update(column, trial.x, lambda));
    if (this.hasEnded) return;
    space.copy(trial, point);
    vectors.copy(n, column, s);
    this.hasEnded = this.iterations === MOST_ITERATIONS;
  }

  /** The diagonal of KFFᵀKᵀ. Within a cone, FFᵀ is taken for a multiple of the identity. */
  private findJacobi(): void {
    const { heap, form, rescaling } = this.frame;
    const { K } = form;
    const [x, s] = [this.point.x, this.work.s].map((v) => heap.viewF64(v, K.columns));
    const weights = x.map((entry, j) => entry / s[j]);
    forEachCone(form.columnCones, K.columns, (cone, from, to) => {
      weights.fill(bulkOf(cone, x, from) / bulkOf(cone, s, from), from, to);
    });
    const diagonal = heap.viewF64(this.work.jacobi, K.rows).fill(0);
    for (let j = 0; j < K.columns; j++) {
      const weight = weights[j] * rescaling.column[j] ** 2;
      for (let k = K.columnStart[j]; k < K.columnStart[j + 1]; k++)
        diagonal[K.rowIndex[k]] += weight * K.values[k] ** 2;
    }
    for (let i = 0; i < K.rows; i++) diagonal[i] = 1 / (diagonal[i] * rescaling.row[i] ** 2 || 1);
    this.space.tally.products++;
  }

  /** Replaces the scaled predictor in dx and ds by the scaled direction that aims at `target`. Returns Δy. */
  private findDirection(target: number, mu: number): F64 {
    const { space, scalings } = this;
    const { vectors, saddle } = space;
    const { lambda, aim, dx, ds, costResidual, column, rowResidual, row, jacobi } = this.work;
    const { rows: m, columns: n } = saddle;
    scalings.aim(target, ds, dx, aim);
    // The right side of the centring equations is λ∘aim. In the cones λ is taken for √μ.
    vectors.combine(n, Math.sqrt(mu), aim, 0, aim, column);
    vectors.multiplyEach(scalings.linear, lambda, aim, column);
    const rightSide = Math.hypot(space.norm(n, column), space.norm(n, costResidual), space.norm(m, rowResidual));

    scalings.toScaled(costResidual, column);
    vectors.combine(n, 1, aim, -1, column, column);
    scalings.fromScaled(column, column);
    space.multiply(column, row);
    vectors.combine(m, 1, rowResidual, -1, row, row);
    const weigh = (v: F64): void => {
      scalings.toScaled(v, v);
      scalings.fromScaled(v, v);
    };
    // The paper's test is against that right side alone. While μ is large, it lets the rows' residual grow without
    // bound.
    const harmless = Math.max(space.norm(m, rowResidual), 1e-2 * this.errors.worst * space.norm(m, saddle.rowLower));
    const accuracy = (0.1 / Math.sqrt(this.iterations)) * Math.min(rightSide, harmless);
    const dy = this.solver.solve(row, { weigh, jacobi, limit: STEPS_PER_ROW * m, target: accuracy });
    space.multiplyTransposed(dy, ds);
    vectors.combine(n, 1, costResidual, -1, ds, ds);
    scalings.toScaled(ds, ds);
    vectors.combine(n, 1, aim, -1, ds, dx);
    return dy;
  }
}
