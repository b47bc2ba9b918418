import { type F64, f64At, type Heap, pdhgKernels, type Ref, Saddle, vectorKernels } from "@opt/kernels";

/** x, its pull Kᵀy − Qx, y and Kx, end to end in the heap. So `x` is also the address of the whole. */
export interface Place {
  x: F64;
  pull: F64;
  y: F64;
  rowValues: F64;
}

/** The products with a constraint matrix or its transpose so far, in all phases of a solve. */
export interface Tally {
  products: number;
}

/** Squared lengths and the coupling ΔyᵀKΔx of the move between two points. */
export interface Movement {
  primal: number;
  dual: number;
  coupling: number;
}

/** A saddle problem in the heap, and the algebra of its points. */
export class Space {
  readonly kernels;
  readonly vectors;
  readonly record: Ref<Saddle>;
  private readonly length: number;

  constructor(
    readonly heap: Heap,
    readonly saddle: Saddle,
    readonly tally: Tally,
  ) {
    this.kernels = heap.kernels(pdhgKernels);
    this.vectors = heap.kernels(vectorKernels);
    this.record = heap.record(Saddle, saddle);
    this.length = 2 * (saddle.paddedColumns + saddle.paddedRows);
  }

  allocate(): Place {
    const { paddedColumns: n, paddedRows: m } = this.saddle;
    const x = this.heap.f64(this.length);
    return { x, pull: f64At(x, n), y: f64At(x, 2 * n), rowValues: f64At(x, 2 * n + m) };
  }

  copy(from: Place, to: Place): void {
    this.vectors.copy(this.length, from.x, to.x);
  }

  /** out ← αa + βb. */
  combine(alpha: number, a: Place, beta: number, b: Place, out: Place): Place {
    this.vectors.combine(this.length, alpha, a.x, beta, b.x, out.x);
    return out;
  }

  clear(point: Place): void {
    this.vectors.fill(this.length, 0, point.x);
  }

  multiply(x: F64, out: F64): void {
    this.kernels.multiply(this.record, x, out);
    this.tally.products++;
  }

  multiplyTransposed(y: F64, out: F64): void {
    this.kernels.multiplyTransposed(this.record, y, out);
    this.tally.products++;
  }

  /** Recomputes the products of x and y. */
  refresh(point: Place): Place {
    this.kernels.refreshRowValues(this.record, point.x);
    this.kernels.refreshPull(this.record, point.x);
    this.tally.products += 2;
    return point;
  }

  movement(a: Place, b: Place): Movement {
    const { dotOfDifferences } = this.kernels;
    const { paddedColumns: n, paddedRows: m } = this.saddle;
    return {
      primal: dotOfDifferences(n, a.x, b.x, a.x, b.x),
      dual: dotOfDifferences(m, a.y, b.y, a.y, b.y),
      coupling: dotOfDifferences(m, a.y, b.y, a.rowValues, b.rowValues),
    };
  }

  norm(length: number, v: F64): number {
    return Math.sqrt(this.vectors.dot(length, v, v));
  }
}

/** The primal step τ and the dual step σ. */
export interface Steps {
  tau: number;
  sigma: number;
}

/** The squared norm in N = diag(I/τ, I/σ). */
export const squaredInN = ({ primal, dual }: Movement, { tau, sigma }: Steps): number => primal / tau + dual / sigma;

/** The squared norm in M = [I/τ, Kᵀ; K, I/σ], in which a step is firmly nonexpansive. Both papers print −K. */
export const squaredInM = (move: Movement, steps: Steps): number => squaredInN(move, steps) + 2 * move.coupling;
