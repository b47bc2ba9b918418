import type { CanonicalProblem } from "@opt/core";
import type { Run } from "@opt/core/internal";
import type { Heap } from "@opt/kernels";
import { Iterate } from "../mehrotra/iterate.js";
import { toStandardForm } from "../mehrotra/standard-form.js";
import { budgetOf } from "../newton/budget.js";
import { putMatrices } from "../newton/system.js";
import type { Measures, Path, Readings } from "../path/path.js";
import { BasisSystem } from "./basis-system.js";
import { InnerSolver } from "./inner.js";
import type { InexactPlan } from "./options.js";
import { directSystem, PartialUpdate } from "./partial-update.js";
import { type Algebra, InexactStepper } from "./stepper.js";

/** Of the test for independent columns, at the first attempt and at the alternative. */
const INDEPENDENCE = [1e-7, 1e-4];
/** A run that ends with more than this share of its first residuals was held back by its start. */
const STUCK = 1e-3;

/** The infeasible path of the inexact method, for a scaled linear or quadratic minimisation. */
export class InexactPath implements Path {
  readonly offset: number;
  readonly primalScale: number;
  readonly dualScale: number;
  readonly current: Readings;
  readonly kept: Readings;
  readonly keep: () => void;
  readonly iterate: Iterate;
  readonly algebra: Algebra;
  readonly stepper: InexactStepper;
  /** The next start is this many times the size of the least-squares point. */
  reach = 10;
  /** Whether the last run had signs, at its end, that no optimum lies within its start. */
  startedTooNear = false;
  private firstPoint: Float64Array[] = [];

  constructor(
    heap: Heap,
    problem: CanonicalProblem,
    private readonly plan: InexactPlan,
    private readonly run: Run,
    alternative = false,
  ) {
    const form = toStandardForm(problem);
    const matrices = putMatrices(heap, form.A, form.Q);
    const budget = budgetOf(run, false);
    const formulation = alternative ? "augmented" : "auto";
    const { innerSolver, preconditioner = form.Q ? "partial-update" : "basis" } = plan;
    this.algebra = { inner: new InnerSolver(heap, matrices, budget.interrupted, innerSolver !== "steepest-descent") };
    if (innerSolver.endsWith("direct")) this.algebra.direct = directSystem(heap, matrices, budget, formulation);
    if (innerSolver !== "direct") {
      this.algebra.system =
        preconditioner === "basis"
          ? new BasisSystem(heap, matrices, INDEPENDENCE[Number(alternative)])
          : new PartialUpdate(heap, matrices, budget, plan.drift, formulation);
    }
    const iterate = new Iterate(heap, form, matrices);
    const kept = iterate.allocateVariables();
    this.iterate = iterate;
    this.stepper = new InexactStepper(iterate, this.algebra, plan, run.settings.tolerance);
    this.offset = form.offset;
    this.primalScale = iterate.primalScale;
    this.dualScale = iterate.dualScale;
    this.current = iterate.read(iterate.point, () => this.stepper.direction);
    this.kept = iterate.read(kept);
    this.keep = () => iterate.copyTo(kept);
  }

  /** Roughly the x′ with Ax′ = b that minimises the objective plus ½‖x′‖² over the bounded columns, and its dual y′. */
  private solveLeastSquares(): boolean {
    const { iterate, stepper } = this;
    const { vectors, rows, columns, b, c, point } = iterate;
    const { inner, system, direct } = this.algebra;
    vectors.fill(columns, iterate.form.Q ? 1e-6 : 1, stepper.weights);
    vectors.fill(iterate.form.lowers, 1, stepper.weights);
    vectors.fill(rows, 0, point.y);
    if (!(direct ?? system)?.prepare(stepper.weights, { mu: 1, gap: 1, balance: 1 })) return false;
    let first: number | undefined;
    if (direct) direct.solve({ x: c, y: b }, point);
    else if (system) {
      system.recover(c, point);
      inner.solve(system, b, point, (energy) => {
        first ??= energy;
        return energy <= 1e-8 * first;
      });
      vectors.axpy(columns, 1, system.correction, point.x);
    }
    if (this.plan.innerStart === "scaled") vectors.copy(rows, point.y, stepper.anchor);
    return true;
  }

  /**
   * Every product starts at ζ², with gaps and duals of ζ unless a bound is farther. There x′ and its slacks are within
   * ζ.
   */
  start(): boolean {
    if (!this.solveLeastSquares()) return false;
    const { iterate, stepper } = this;
    const { heap, vectors, rows, columns, bounds, point } = iterate;
    const { lowers, uppers, bound } = iterate.form;
    const zeta = this.reach * Math.max(iterate.dualScale, vectors.maxNorm(columns, point.x));
    const [x, t, z] = [heap.viewF64(point.x, columns), heap.viewF64(point.t, bounds), heap.viewF64(point.z, bounds)];
    for (let j = 0; j < lowers; j++) {
      const upper = j < uppers ? bound[lowers + j] : Infinity;
      x[j] = Math.min(Math.max(0, bound[j] + zeta), Math.max(upper - zeta, (bound[j] + upper) / 2));
      t[j] = Math.max(zeta, x[j] - bound[j]);
      if (j < uppers) t[lowers + j] = Math.max(zeta, upper - x[j]);
    }
    for (let k = 0; k < bounds; k++) z[k] = zeta ** 2 / t[k];
    vectors.fill(rows, 0, point.y);
    vectors.fill(columns, 0, stepper.deviation);
    Object.assign(stepper, { eta: 1, firstMu: zeta ** 2, length: 0.5 });
    this.firstPoint = [t.slice(), z.slice()];
    this.startedTooNear = false;
    return true;
  }

  measure(): Measures {
    return this.iterate.measure();
  }

  step(measures: Measures, gap: number): boolean {
    const { iterate, stepper, run } = this;
    const { heap, bounds, point } = iterate;
    // Lemma 3.2 of Monteiro and O'Neal: η(t⁰ᵀz + z⁰ᵀt) ≤ 3nμ if an optimum lies below the start.
    const [t, z] = [heap.viewF64(point.t, bounds), heap.viewF64(point.z, bounds)];
    const [firstT, firstZ] = this.firstPoint;
    const spread = t.reduce((sum, gapK, k) => sum + firstT[k] * z[k] + firstZ[k] * gapK, 0);
    this.startedTooNear = stepper.eta > STUCK || stepper.eta * spread > 3 * measures.complementarity;
    // A run that breaks the bound by a little often ends well all the same.
    if (stepper.eta * spread > 30 * measures.complementarity) return false;
    // Short steps come √n at a time, so that the outer loop can see their progress.
    for (let left = this.plan.steps === "short" ? Math.sqrt(bounds) : 1; ; run.iterations++) {
      if (!stepper.step(measures, gap)) return false;
      if (--left <= 0 || run.iterationsLeft <= 1) return true;
      measures = iterate.measure();
    }
  }
}
