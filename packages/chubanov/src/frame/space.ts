import { type Cone, InputError, type JordanAlgebra, jordanAlgebra } from "@opt/cones";
import { traceWeighted } from "@opt/cones/internal";
import { mix } from "./vectors.js";

/** The entries [from, to) of an element, and its eigenvalues [first, first + rank). */
export interface Part {
  from: number;
  to: number;
  first: number;
  rank: number;
}

/** A product of symmetric cones, in the packed coordinates of `Cone` and under the trace inner product. */
export class Space {
  readonly algebra: JordanAlgebra;
  readonly size: number;
  readonly rank: number;
  readonly identity: Float64Array;
  /** ⟨x, y⟩ = Σ weights·x·y: 2 off the diagonal of a matrix, and otherwise 1. */
  readonly weights: Float64Array;
  /** Their square roots, which lead to coordinates with the plain dot product. */
  readonly roots: Float64Array;
  /** One for each cone of the product. */
  readonly factors: (Part & { algebra: JordanAlgebra })[] = [];
  /** The simple cones, of which an orthant has one for each entry. */
  readonly blocks: Part[] = [];

  constructor(readonly cones: readonly Cone[]) {
    this.algebra = jordanAlgebra(cones);
    this.size = this.algebra.size;
    this.rank = this.algebra.rank;
    this.identity = this.algebra.identity();
    this.weights = traceWeighted(cones, new Float64Array(this.size).fill(1));
    this.roots = this.weights.map(Math.sqrt);
    let [from, first] = [0, 0];
    for (const cone of cones) {
      const algebra = jordanAlgebra(cone);
      const part = { from, to: from + algebra.size, first, rank: algebra.rank };
      this.factors.push({ ...part, algebra });
      if (cone.type !== "nonnegative") this.blocks.push(part);
      else
        for (let i = 0; i < cone.size; i++)
          this.blocks.push({ from: from + i, to: from + i + 1, first: first + i, rank: 1 });
      from += algebra.size;
      first += algebra.rank;
    }
  }

  /** This cone, and after it some half-lines. */
  extended(halfLines: number): Space {
    return new Space([...this.cones, { type: "nonnegative", size: halfLines }]);
  }

  inner(x: Float64Array, y: Float64Array, from = 0, to = this.size): number {
    const { weights } = this;
    let sum = 0;
    for (let i = from; i < to; i++) sum += weights[i] * x[i] * y[i];
    return sum;
  }

  norm(x: Float64Array): number {
    return Math.sqrt(this.inner(x, x));
  }

  leastEigenvalue(x: Float64Array): number {
    return this.algebra.extremeEigenvalues(x).min;
  }

  /**
   * max(0, −λmin). An eigenvalue is known only to about 10⁻¹⁶·λmax, so below that the shift is raised until a Cholesky
   * factorisation, which is indifferent to the units of a matrix's rows, agrees.
   */
  negativity(x: Float64Array): number {
    const { min, max } = this.algebra.extremeEigenvalues(x);
    const isInside = (shift: number): boolean => {
      try {
        return !Number.isNaN(this.algebra.logDeterminant(mix(1, x, shift, this.identity)));
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    };
    let shift = Math.max(-min, 1e-20 * max, Number.MIN_VALUE);
    if (!(Math.abs(min) < 1e-15 * max) || isInside(shift)) return Math.max(0, -min);
    do shift *= 2;
    while (shift < 1e-15 * max && !isInside(shift));
    return shift;
  }
}
