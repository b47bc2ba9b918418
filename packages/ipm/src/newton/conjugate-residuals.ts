import { type F64, type Heap, vectorKernels } from "@opt/kernels";

const MAX_STEPS = 8;

/** Solves K·correction ≈ residual, and sets `image` to K·correction. */
export type Corrector = (residual: F64, correction: F64, image: F64) => void;

/**
 * Improves an approximate solution of a linear system by generalised conjugate residuals (Eisenstat, Elman and
 * Schultz), with the approximate solver as preconditioner. Plain iterative refinement crawls or diverges once
 * regularisation or a lost pivot has changed the matrix much in a few directions; this needs a step for each.
 */
export class ConjugateResiduals {
  /** The caller sets these two: the residual, and for each equation one over the error that it may have. */
  readonly residual: F64;
  readonly weights: F64;
  private readonly weighted: F64;
  private readonly vectors;
  /** Corrections and their weighted images, which are orthogonal. Allocated when first needed. */
  private readonly basis: { correction: F64; image: F64; plainImage: F64 }[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly equations: number,
    private readonly unknowns: number,
    private readonly correct: Corrector,
  ) {
    this.vectors = heap.kernels(vectorKernels);
    [this.residual, this.weights, this.weighted] = [0, 0, 0].map(() => heap.f64(equations));
  }

  /** The residual's largest entry, in units of what it may be. */
  get error(): number {
    this.vectors.multiplyEach(this.equations, this.weights, this.residual, this.weighted);
    return this.vectors.maxNorm(this.equations, this.weighted);
  }

  /** Calls `move` to add each multiple of a correction to the solution. Returns the number of steps. */
  refine(move: (along: number, correction: F64) => void): number {
    const { heap, vectors, residual, weights, weighted, equations, unknowns } = this;
    let steps = 0;
    for (let slow = 0; steps < MAX_STEPS && slow < 2 && this.error > 1; steps++) {
      this.basis[steps] ??= {
        correction: heap.f64(unknowns),
        image: heap.f64(equations),
        plainImage: heap.f64(equations),
      };
      const { correction, image, plainImage } = this.basis[steps];
      this.correct(residual, correction, plainImage);
      vectors.multiplyEach(equations, weights, plainImage, image);
      for (let k = 0; k < steps; k++) {
        const earlier = this.basis[k];
        const overlap =
          vectors.dot(equations, earlier.image, image) / vectors.dot(equations, earlier.image, earlier.image);
        vectors.axpy(equations, -overlap, earlier.image, image);
        vectors.axpy(equations, -overlap, earlier.plainImage, plainImage);
        vectors.axpy(unknowns, -overlap, earlier.correction, correction);
      }
      const reach = vectors.dot(equations, image, weighted);
      const along = reach / vectors.dot(equations, image, image);
      if (!Number.isFinite(along)) break;
      slow = along * reach < 0.3 * vectors.dot(equations, weighted, weighted) ? slow + 1 : 0;
      vectors.axpy(equations, -along, plainImage, residual);
      move(along, correction);
    }
    return steps;
  }
}
