// The inner iteration, on the normal equation H·Δy = h with H = AD²Aᵀ and D² = (Q + W)⁻¹.
import { type F64, type Heap, Krylov, type Ref, vectorKernels } from "@opt/kernels";
import type { Context, Matrices, Split } from "../newton/system.js";

/**
 * H with a preconditioner G = AFAᵀ, in coordinates of its own. A solution is kept as a pair (Δx, Δy) with
 * Δx = D²(AᵀΔy − f), so the residual h − HΔy is the shortfall g − AΔx.
 */
export interface Preconditioned {
  /** FAᵀG⁻¹r for the last residual that was preconditioned. Added to Δx, it gives AΔx = g. The papers call it −v. */
  readonly correction: F64;
  /** Takes a new W. Returns false if the run was interrupted. */
  prepare(weights: F64, context: Context): boolean;
  /** Sets Δx to go with Δy and f. */
  recover(f: F64, solution: Split): void;
  /** Turns a shortfall into these coordinates, in place. */
  restate(shortfall: F64): void;
  precondition(residual: F64, out: F64): void;
  multiply(direction: F64, out: F64): void;
  /** Adds a step in these coordinates to both Δy and Δx. */
  advance(step: F64, solution: Split): void;
}

/** How often the residual may be computed afresh and found wanting. */
const ROUNDS = 3;

/** Preconditioned conjugate gradients, or steepest descent. */
export class InnerSolver {
  /** Over all solves. */
  steps = 0;
  /** The most in one solve. Exact arithmetic would need no more than there are rows. */
  limit: number;
  private readonly vectors;
  private readonly state: Krylov;
  private readonly record: Ref<Krylov>;

  constructor(
    heap: Heap,
    private readonly matrices: Matrices,
    private readonly interrupted: () => boolean,
    private readonly conjugate = true,
  ) {
    const size = matrices.A.rows;
    const [x, residual, preconditioned, direction, image] = [0, 0, 0, 0, 0].map(() => heap.f64(size));
    this.vectors = heap.kernels(vectorKernels);
    this.state = { size, x, residual, preconditioned, direction, image, energy: 0 };
    this.record = heap.record(Krylov, this.state);
    this.limit = (conjugate ? 20 : 1000) * (size + 10);
  }

  /**
   * Improves `solution` until `accepts`, which is given rᵀG⁻¹r, is content with the system's correction. Returns
   * whether it was. Either way the correction belongs to the true residual, not to that of the recurrence.
   */
  solve(system: Preconditioned, g: F64, solution: Split, accepts: (energy: number) => boolean): boolean {
    const { vectors, record } = this;
    const { size, x, residual, preconditioned, direction, image } = this.state;
    const last = this.steps + this.limit;
    const isDone = (): boolean => {
      system.precondition(residual, preconditioned);
      return accepts(vectors.dot(size, residual, preconditioned));
    };
    const mayGoOn = (): boolean => this.steps < last && !this.interrupted();
    for (let round = 0; ; round++) {
      vectors.addTransposeProduct(g, -1, this.matrices.inHeap.At, solution.x, residual);
      system.restate(residual);
      if (isDone()) return true;
      if (round === ROUNDS || !mayGoOn()) return false;
      vectors.fill(size, 0, x);
      vectors.fill(size, 0, direction);
      vectors.cgRestart(record);
      do {
        if (!this.conjugate) vectors.cgRestart(record);
        vectors.cgTurn(record);
        system.multiply(direction, image);
        this.steps++;
      } while (vectors.cgAdvance(record) > 0 && !isDone() && mayGoOn());
      system.advance(x, solution);
    }
  }
}
