import { type F64, f64At, type Heap, vectorKernels } from "@opt/kernels";
import { ConjugateResiduals } from "./conjugate-residuals.js";
import type { Accuracy, Matrices, Split } from "./system.js";

/** Refines solutions of the unregularised Newton system, given an approximate solver. */
export class Refiner {
  weights = 0 as F64;
  /** What the last call left, in units of its accuracy. At most 1 if it succeeded. */
  error = 0;
  private readonly vectors;
  private readonly krylov: ConjugateResiduals;
  /** Where the rows' part starts in a vector that holds both. The columns' part is padded to an even length. */
  private readonly middle: number;

  constructor(
    heap: Heap,
    private readonly matrices: Matrices,
    approximate: (rightSide: Split, solution: Split) => void,
  ) {
    const { rows, columns } = matrices.A;
    this.vectors = heap.kernels(vectorKernels);
    this.middle = columns + (columns & 1);
    this.krylov = new ConjugateResiduals(
      heap,
      this.middle + rows,
      this.middle + rows,
      (residual, correction, image) => {
        approximate(this.split(residual), this.split(correction));
        this.multiply(this.split(correction), this.split(image));
      },
    );
  }

  private split(vector: F64): Split {
    return { x: vector, y: f64At(vector, this.middle) };
  }

  private multiply(v: Split, out: Split): void {
    const { vectors } = this;
    const { rows, columns } = this.matrices.A;
    const { A, At, Q } = this.matrices.inHeap;
    vectors.multiplyEach(columns, this.weights, v.x, out.x);
    if (Q) vectors.addTransposeProduct(out.x, 1, Q, v.x, out.x);
    vectors.combine(columns, -1, out.x, 0, out.x, out.x);
    vectors.addTransposeProduct(out.x, 1, A, v.y, out.x);
    vectors.fill(rows, 0, out.y);
    vectors.addTransposeProduct(out.y, 1, At, v.x, out.y);
  }

  /** Returns the number of steps taken. */
  refine(rightSide: Split, solution: Split, accuracy: Accuracy): number {
    const { vectors, krylov } = this;
    const { rows, columns } = this.matrices.A;
    const [residual, weights] = [this.split(krylov.residual), this.split(krylov.weights)];
    this.multiply(solution, residual);
    vectors.combine(columns, 1, rightSide.x, -1, residual.x, residual.x);
    vectors.combine(rows, 1, rightSide.y, -1, residual.y, residual.y);
    this.error = Math.max(
      vectors.maxNorm(columns, residual.x) / accuracy.dual,
      vectors.maxNorm(rows, residual.y) / accuracy.primal,
    );
    if (this.error <= 1) return 0;
    vectors.fill(columns, 1 / accuracy.dual, weights.x);
    vectors.fill(rows, 1 / accuracy.primal, weights.y);
    const steps = krylov.refine((along, correction) => {
      vectors.axpy(columns, along, correction, solution.x);
      vectors.axpy(rows, along, this.split(correction).y, solution.y);
    });
    this.error = krylov.error;
    return steps;
  }
}
