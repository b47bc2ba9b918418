import { type F64, Krylov, type Ref } from "@opt/kernels";
import type { Place, Space } from "../core/space.js";

/** The paper's limit for a projection onto an affine space. */
const PROJECTION_STEPS = 1000;
const PROJECTION_ACCURACY = 1e-13;

export interface NormalSystem {
  /** v ← Wv, for a positive definite W. Default: the identity. */
  weigh?(v: F64): void;
  /** The reciprocals of the diagonal of KWKᵀ, or of something like it. */
  jacobi?: F64;
  /** The length of the residual that will do. */
  target: number;
  limit: number;
}

/** Conjugate gradients on KWKᵀ, which is never formed. */
export class NormalSolver {
  private readonly arrays: Omit<Krylov, "size" | "energy">;
  private readonly krylov: Ref<Krylov>;
  private readonly middle: F64;

  constructor(
    private readonly space: Space,
    private readonly interrupted: () => boolean,
  ) {
    const { heap, saddle } = space;
    const [x, residual, preconditioned, direction, image] = [0, 0, 0, 0, 0].map(() => heap.f64(saddle.paddedRows));
    this.arrays = { x, residual, preconditioned, direction, image };
    this.krylov = heap.record(Krylov, { size: saddle.rows, energy: 0, ...this.arrays });
    this.middle = heap.f64(saddle.paddedColumns);
  }

  /** From zero. The solution is valid until the next call. */
  solve(rightSide: F64, { weigh, jacobi, target, limit }: NormalSystem): F64 {
    const { space, krylov, middle } = this;
    const { vectors, saddle } = space;
    const { x, residual, preconditioned, direction, image } = this.arrays;
    vectors.fill(saddle.rows, 0, x);
    vectors.copy(saddle.rows, rightSide, residual);
    vectors.cgRestart(krylov);
    let squared = vectors.dot(saddle.rows, residual, residual);
    // Dependent rows with inconsistent sides make the residual grow without end.
    const runaway = 1e12 * squared;
    for (let k = 0; k < limit && squared > target * target && squared <= runaway && !this.interrupted(); k++) {
      if (jacobi) vectors.multiplyEach(saddle.rows, jacobi, residual, preconditioned);
      else vectors.copy(saddle.rows, residual, preconditioned);
      vectors.cgTurn(krylov);
      space.multiplyTransposed(direction, middle);
      weigh?.(middle);
      space.multiply(middle, image);
      squared = vectors.cgAdvance(krylov);
    }
    if (!(squared <= runaway)) vectors.fill(saddle.rows, 0, x);
    return x;
  }

  private solvePlain(rightSide: F64): F64 {
    const target = PROJECTION_ACCURACY * this.space.norm(this.space.saddle.rows, rightSide);
    return this.solve(rightSide, { target, limit: PROJECTION_STEPS });
  }

  /** Sets y so that c − Kᵀy is the projection of c onto the null space of K. */
  projectObjective(point: Place): Place {
    const { space } = this;
    space.multiply(space.saddle.c, point.rowValues);
    space.vectors.copy(space.saddle.rows, this.solvePlain(point.rowValues), point.y);
    return space.refresh(point);
  }

  /** Moves x to the nearest point with Kx = b. */
  projectOntoRows(point: Place): Place {
    const { space } = this;
    const { vectors, saddle } = space;
    vectors.combine(saddle.rows, 1, saddle.rowLower, -1, point.rowValues, point.rowValues);
    space.multiplyTransposed(this.solvePlain(point.rowValues), point.pull);
    vectors.axpy(saddle.columns, 1, point.pull, point.x);
    return space.refresh(point);
  }
}
