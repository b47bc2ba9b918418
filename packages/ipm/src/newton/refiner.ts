import { type F64, f64At, type Heap, vectorKernels } from "@opt/kernels";
import type { Accuracy, Matrices, Split } from "./system.js";

const MAX_STEPS = 8;

/** A `Split` whose parts lie end to end, so that one kernel call covers both. */
interface Joined extends Split {
  all: F64;
}

/**
 * Improves an approximate solution of the Newton system by generalised conjugate residuals (Eisenstat, Elman and
 * Schultz), with the approximate solver as preconditioner. Plain iterative refinement crawls or diverges once
 * regularisation or a lost pivot has changed the matrix much in a few directions; this needs a step for each.
 */
export class Refiner {
  weights = 0 as F64;
  private readonly vectors;
  private readonly length: number;
  private readonly residual: Joined;
  private readonly unscaled: Joined;
  /** Corrections and their orthonormal images, allocated when first needed. */
  private readonly basis: { correction: Joined; image: Joined }[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly matrices: Matrices,
    private readonly approximate: (rightSide: Split, solution: Split) => void,
  ) {
    this.vectors = heap.kernels(vectorKernels);
    this.length = matrices.A.columns + (matrices.A.columns & 1) + matrices.A.rows;
    this.residual = this.allocate();
    this.unscaled = this.allocate();
  }

  private allocate(): Joined {
    const all = this.heap.f64(this.length);
    return { all, x: all, y: f64At(all, this.length - this.matrices.A.rows) };
  }

  /** out ← −K·v, where K is the matrix of the Newton system. */
  private multiply(v: Split, out: Split): void {
    const { vectors } = this;
    const { rows, columns } = this.matrices.A;
    const { A, At, Q } = this.matrices.inHeap;
    vectors.multiplyEach(columns, this.weights, v.x, out.x);
    if (Q) vectors.addTransposeProduct(out.x, 1, Q, v.x, out.x);
    vectors.addTransposeProduct(out.x, -1, A, v.y, out.x);
    vectors.fill(rows, 0, out.y);
    vectors.addTransposeProduct(out.y, -1, At, v.x, out.y);
  }

  /** out ← v + βw with each block over its accuracy, so that a residual of norm 1 is just acceptable. */
  private weigh(v: Split, w: Split, beta: number, accuracy: Accuracy, out: Split): void {
    const { rows, columns } = this.matrices.A;
    this.vectors.combine(columns, 1 / accuracy.dual, v.x, beta / accuracy.dual, w.x, out.x);
    this.vectors.combine(rows, 1 / accuracy.primal, v.y, beta / accuracy.primal, w.y, out.y);
  }

  /** Returns the number of steps taken. */
  refine(rightSide: Split, solution: Split, accuracy: Accuracy): number {
    const { vectors, residual, unscaled, length } = this;
    const { rows, columns } = this.matrices.A;
    const inverse = { dual: 1 / accuracy.dual, primal: 1 / accuracy.primal };
    this.multiply(solution, residual);
    this.weigh(rightSide, residual, 1, accuracy, residual);
    let steps = 0;
    for (let slow = 0; steps < MAX_STEPS && slow < 2 && vectors.maxNorm(length, residual.all) > 1; steps++) {
      this.basis[steps] ??= { correction: this.allocate(), image: this.allocate() };
      const { correction, image } = this.basis[steps];
      this.weigh(residual, residual, 0, inverse, unscaled);
      this.approximate(unscaled, correction);
      this.multiply(correction, image);
      this.weigh(image, image, 0, accuracy, image);
      for (let k = 0; k < steps; k++) {
        const overlap = vectors.dot(length, this.basis[k].image.all, image.all);
        vectors.axpy(length, -overlap, this.basis[k].image.all, image.all);
        vectors.axpy(length, -overlap, this.basis[k].correction.all, correction.all);
      }
      const norm = Math.sqrt(vectors.dot(length, image.all, image.all));
      if (!(norm > 0 && norm < Infinity)) break;
      vectors.combine(length, 1 / norm, image.all, 0, image.all, image.all);
      vectors.combine(length, 1 / norm, correction.all, 0, correction.all, correction.all);
      const along = -vectors.dot(length, image.all, residual.all);
      slow = along ** 2 < 0.3 * vectors.dot(length, residual.all, residual.all) ? slow + 1 : 0;
      vectors.axpy(length, along, image.all, residual.all);
      vectors.axpy(columns, along, correction.x, solution.x);
      vectors.axpy(rows, along, correction.y, solution.y);
    }
    return steps;
  }
}
