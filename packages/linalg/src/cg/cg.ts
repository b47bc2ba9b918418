import { type F64, Heap, Krylov, vectorKernels } from "@opt/kernels";
import { InputError } from "../errors.js";
import { putMatrix } from "../heap-matrix.js";
import { diagonalOf, toSymmetric } from "../matrix/symmetric.js";
import type { MatrixInput, SparseMatrix, Vector } from "../matrix/types.js";
import { isRecord, requireCount, requireKnownKeys, requireNumber, requireOneOf, toFiniteVector } from "../validate.js";

/** A linear map, given by its action. It must not keep `x`. */
export type LinearOperator = (x: Float64Array) => Vector;

export interface ConjugateGradientOptions {
  /** Stop at ‖b − Ax‖ ≤ tolerance·‖b‖. Default: 1e-10. */
  tolerance?: number;
  /** Default: ten times the length of b. */
  maxIterations?: number;
  /** Default: zero. */
  start?: Vector;
  /**
   * A positive definite approximation of A⁻¹: a function, or the factorisation of a nearby matrix.
   * Default: "jacobi" for a matrix and "none" for an operator.
   */
  preconditioner?: "jacobi" | "none" | LinearOperator | { solve: LinearOperator };
}

export interface ConjugateGradientResult {
  /** "indefinite" means that A or the preconditioner proved not to be positive definite. */
  status: "converged" | "iteration-limit" | "indefinite";
  x: Float64Array;
  iterations: number;
  /** ‖b − Ax‖, recomputed from x. */
  residualNorm: number;
}

/** V8 optimises WebAssembly between calls, so a long run is cut into many. */
const STEPS_PER_CALL = 32;

/** The diagonal of M⁻¹, or its action. */
function toPreconditioner(
  given: ConjugateGradientOptions["preconditioner"],
  A: SparseMatrix | LinearOperator,
  n: number,
): Float64Array | LinearOperator {
  if (typeof given === "function") return given;
  if (isRecord(given) && typeof given.solve === "function") return (x) => given.solve(x);
  const field = "options.preconditioner";
  const name = requireOneOf(given ?? (typeof A === "function" ? "none" : "jacobi"), field, ["jacobi", "none"]);
  if (name === "none") return new Float64Array(n).fill(1);
  if (typeof A === "function")
    throw new InputError(field, 'cannot be "jacobi" for an operator, whose diagonal is unknown');
  return diagonalOf(A).map((entry) => (entry > 0 ? 1 / entry : 1));
}

/** The products of one run, in its heap. */
class Iteration {
  readonly fields: Krylov;
  private readonly state;
  private readonly kernels;
  private readonly A;
  private readonly preconditioner;

  constructor(
    private readonly heap: Heap,
    A: SparseMatrix | LinearOperator,
    preconditioner: Float64Array | LinearOperator,
    start: Float64Array,
  ) {
    const size = start.length;
    const [residual, preconditioned, direction, image] = [0, 0, 0, 0].map(() => heap.f64(size));
    this.fields = { size, x: heap.f64(start), residual, preconditioned, direction, image, energy: 0 };
    this.state = heap.record(Krylov, this.fields);
    this.kernels = heap.kernels(vectorKernels);
    this.A = typeof A === "function" ? A : putMatrix(heap, A);
    this.preconditioner = typeof preconditioner === "function" ? preconditioner : heap.f64(preconditioner);
  }

  private call(operator: LinearOperator, field: string, x: F64, out: F64): void {
    const { size } = this.fields;
    const image = toFiniteVector(operator(this.heap.viewF64(x, size).slice()), field, size);
    this.heap.viewF64(out, size).set(image);
  }

  private multiply(x: F64, out: F64): void {
    if (typeof this.A === "function") {
      this.call(this.A, "A(x)", x, out);
    } else {
      this.kernels.fill(this.fields.size, 0, out);
      this.kernels.addTransposeProduct(out, 1, this.A, x, out);
    }
  }

  /** Starts afresh from the true residual, and returns its square. */
  restart(b: F64): number {
    const { size, x, image, residual } = this.fields;
    this.multiply(x, image);
    this.kernels.combine(size, 1, b, -1, image, residual);
    this.kernels.cgRestart(this.state);
    return this.squaredResidual;
  }

  get squaredResidual(): number {
    return this.kernels.dot(this.fields.size, this.fields.residual, this.fields.residual);
  }

  /** Takes from 1 to `limit` steps and returns how many, or −1 − that number at a breakdown. */
  advance(target: number, limit: number): number {
    const { A, preconditioner, kernels, state } = this;
    if (typeof A !== "function" && typeof preconditioner !== "function") {
      return kernels.cgIterate(state, A, preconditioner, target, Math.min(limit, STEPS_PER_CALL));
    }
    const { size, residual, preconditioned, direction, image } = this.fields;
    if (typeof preconditioner === "function") this.call(preconditioner, "preconditioner(r)", residual, preconditioned);
    else kernels.multiplyEach(size, preconditioner, residual, preconditioned);
    if (!(kernels.cgTurn(state) > 0)) return -1;
    this.multiply(direction, image);
    return kernels.cgAdvance(state) < 0 ? -1 : 1;
  }
}

/**
 * Solves Ax = b for a symmetric positive definite A, by preconditioned conjugate gradients. With a matrix and a named
 * preconditioner the loop runs in WebAssembly; a function is called from JavaScript between the halves of each step.
 */
export function conjugateGradient(
  A: MatrixInput | LinearOperator,
  b: Vector,
  options: ConjugateGradientOptions = {},
): ConjugateGradientResult {
  requireKnownKeys(options, "options", ["tolerance", "maxIterations", "start", "preconditioner"]);
  const operator = typeof A === "function" ? A : toSymmetric(A, "A");
  const given = toFiniteVector(b, "b", typeof operator === "function" ? undefined : operator.rows);
  const n = given.length;
  const tolerance = requireNumber(options.tolerance ?? 1e-10, "options.tolerance", "at least 0", (t) => t >= 0);
  const limit = requireCount(options.maxIterations ?? 10 * n, "options.maxIterations");
  const start = options.start === undefined ? new Float64Array(n) : toFiniteVector(options.start, "options.start", n);
  const preconditioner = toPreconditioner(options.preconditioner, operator, n);
  const largest = given.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  if (largest === 0) return { status: "converged", x: new Float64Array(n), iterations: 0, residualNorm: 0 };

  // In units of a power of two near ‖b‖∞, squared norms neither overflow nor vanish.
  const unit = 2 ** Math.floor(Math.log2(largest));
  const inUnits = (vector: Float64Array): Float64Array => vector.map((entry) => entry / unit);
  return Heap.temporary((heap) => {
    const iteration = new Iteration(heap, operator, preconditioner, inUnits(start));
    const rightSide = heap.f64(inUnits(given));
    const target = tolerance ** 2 * heap.kernels(vectorKernels).dot(n, rightSide, rightSide);
    let [iterations, indefinite] = [0, false];
    let squared = iteration.restart(rightSide);
    // The recurrence drifts from the true residual, so each claim of convergence is checked, and a false one restarts.
    while (squared > target && iterations < limit && !indefinite) {
      do {
        const steps = iteration.advance(Math.max(target, 1e-200), limit - iterations);
        indefinite = steps < 0;
        iterations += indefinite ? -1 - steps : steps;
      } while (!indefinite && iterations < limit && iteration.squaredResidual > Math.max(target, 1e-200));
      squared = iteration.restart(rightSide);
    }
    return {
      status: squared <= target ? "converged" : indefinite ? "indefinite" : "iteration-limit",
      x: heap.viewF64(iteration.fields.x, n).map((entry) => entry * unit),
      iterations,
      residualNorm: unit * Math.sqrt(squared),
    };
  });
}
