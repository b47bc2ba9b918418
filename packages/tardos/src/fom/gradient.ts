import { type F64, FastGradient, fgmKernels, Heap, type Ref } from "@opt/kernels";
import { putMatrix, times, transpose, transposeTimes } from "@opt/linalg/internal";
import { type BoxSystem, columnNorm, dot, maxNorm, norm1 } from "./box.js";

export interface GradientSettings {
  /** Whether the cost has weight 1 and all steps have length 1/L, as in the paper. */
  strict: boolean;
  /** The steps between restarts. Without it, a restart comes when the momentum opposes the step. */
  period?: number;
  /** Is asked for some steps, and answers how many may be taken, or throws. */
  allow(steps: number): number;
}

/** The potential at a point. With A and b divided by ‖A‖₁, it is F = ½‖Ax − b‖² + ½·weight·max(0, cᵀx − τ)². */
export interface Reading {
  x: Float64Array;
  /** √(2F). */
  radius: number;
  /** weight·max(0, cᵀx − τ). */
  alpha: number;
  /** (b − Ax)/‖A‖₁², so that ∇F = αc − Aᵀy. */
  y: Float64Array;
  gradient: Float64Array;
  /** The largest entry of the gradient that no bound excuses. */
  slope: number;
  /** Whether rounding errors would swallow a further step, but for its momentum. */
  isStalled: boolean;
  /** Whether y proves that the system has no solution. */
  isInfeasible: boolean;
}

const STEPS_PER_READING = 128;
/** The cost row may add this share to the curvature. With weight 1, it would multiply it by about n. */
const COST_SHARE = 0.25;

/** R-FGM, the restarted fast gradient method. It only multiplies by A and Aᵀ, and goes on from where it last was. */
export class Potential {
  readonly weight: number;
  private readonly heap = new Heap();
  private readonly state: Ref<FastGradient>;
  private readonly arrays: Record<"x" | "residual" | "gradient", F64>;
  private readonly stepLengths: Float64Array;
  private readonly norm: number;

  constructor(
    private readonly system: BoxSystem,
    private readonly c: Float64Array,
    start: Float64Array,
    private readonly settings: GradientSettings,
  ) {
    const { lower, upper } = system;
    const norm = columnNorm(system.A) || 1;
    const A = { ...system.A, values: system.A.values.map((entry) => entry / norm) };
    // diag(|A|ᵀ|A|·1) − AᵀA is diagonally dominant, and likewise for the row c.
    const sizes = { ...A, values: A.values.map(Math.abs) };
    const curvature = transposeTimes(sizes, times(sizes, new Float64Array(A.columns).fill(1)));
    const mean = norm1(curvature) / A.columns || 1;
    const [total, lipschitz] = [norm1(c), maxNorm(curvature) + dot(c, c)];
    this.norm = norm;
    this.weight = settings.strict || total === 0 ? 1 : (COST_SHARE * mean) / total;
    this.stepLengths = curvature.map(
      (entry, j) => 1 / ((settings.strict ? lipschitz : entry + this.weight * total * Math.abs(c[j])) || 1),
    );
    const { heap } = this;
    this.arrays = heap.use(() => ({
      x: heap.f64(start.map((entry, j) => Math.min(upper[j], Math.max(lower[j], entry)))),
      residual: heap.f64(A.rows),
      gradient: heap.f64(A.columns),
    }));
    this.state = heap.use(() =>
      heap.record(FastGradient, {
        ...this.arrays,
        A: putMatrix(heap, A),
        transposed: putMatrix(heap, transpose(A)),
        b: heap.f64(system.b.map((entry) => entry / norm)),
        c: heap.f64(c),
        lower: heap.f64(lower),
        upper: heap.f64(upper),
        stepLengths: heap.f64(this.stepLengths),
        ahead: heap.f64(A.columns),
        weight: this.weight,
        target: 0,
        theta: 1,
        period: settings.period ?? 0,
        sinceRestart: 0,
      }),
    );
  }

  /** Minimises the potential for the target τ until a reading is `enough`, or stalls. */
  minimise(tau: number, enough: (reading: Reading) => boolean): Reading {
    const { heap, state, settings } = this;
    heap.use(() => heap.kernels(fgmKernels).fgmRestart(state, tau));
    for (let steps = 0, last = Infinity; ; steps = settings.allow(STEPS_PER_READING)) {
      const reading = heap.use(() => {
        const kernels = heap.kernels(fgmKernels);
        kernels.fgmAdvance(state, steps);
        return this.read(kernels.fgmEvaluate(state, this.arrays.x));
      });
      if (enough(reading) || (reading.isStalled && !(reading.radius < last))) return reading;
      last = reading.radius;
    }
  }

  private read(alpha: number): Reading {
    const { heap, arrays, c, norm, stepLengths } = this;
    const { A, b, lower, upper } = this.system;
    const x = heap.viewF64(arrays.x, A.columns).slice();
    const gradient = heap.viewF64(arrays.gradient, A.columns).slice();
    const y = heap.viewF64(arrays.residual, A.rows).slice();
    // ⟨b, y⟩ − max ⟨Aᵀy, x⟩ over the box, and the size of its terms.
    let [squares, margin, terms, slope, move, size] = [(alpha * alpha) / this.weight, 0, 0, 0, 0, 0];
    for (let i = 0; i < y.length; i++) {
      squares += y[i] * y[i];
      y[i] /= norm;
      margin += b[i] * y[i];
      terms += Math.abs(b[i] * y[i]);
    }
    for (let j = 0; j < x.length; j++) {
      const pull = alpha * c[j] - gradient[j];
      const term = pull === 0 ? 0 : pull * (pull > 0 ? upper[j] : lower[j]);
      margin -= term;
      // The subtraction loses a pull that is tiny beside αc.
      const hidden = alpha === 0 ? 0 : 1e-6 * Math.abs(alpha * c[j]) * Math.max(-lower[j], upper[j]);
      terms += Math.abs(term) + hidden;
      const step = Math.min(
        stepLengths[j] * Math.abs(gradient[j]),
        gradient[j] > 0 ? x[j] - lower[j] : upper[j] - x[j],
      );
      if (step > move) move = step;
      if (step > slope * stepLengths[j]) slope = step / stepLengths[j];
      if (Math.abs(x[j]) > size) size = Math.abs(x[j]);
    }
    const radius = Math.sqrt(squares);
    const isStalled = !(move > 4 * Number.EPSILON * Math.max(size, radius));
    return { x, radius, alpha, y, gradient, slope, isStalled, isInfeasible: margin > 1e-9 * terms };
  }
}

/** Least squares over the box, until a reading is `enough`. With a small radius, it is the paper's Feasible. */
export function leastSquares(
  system: BoxSystem,
  start: Float64Array,
  settings: GradientSettings,
  enough: (reading: Reading) => boolean,
): Reading {
  return new Potential(system, new Float64Array(start.length), start, settings).minimise(0, enough);
}
