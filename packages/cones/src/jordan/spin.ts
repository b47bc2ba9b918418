import { dot, norm } from "../vectors.js";
import type { Block, Centring, Frame, Operator } from "./block.js";
import { Chain, type Link } from "./chain.js";

/**
 * The algebra of rank 2 behind a second-order cone, with tr(x∘y) = xᵀy. An element is a head, of one entry or of two if
 * the cone is rotated, and a tail. The rotated cone has formulas of its own, since turning it into the plain one would
 * lose the lesser of two heads such as 10⁹ and 10⁻⁹.
 */
export class SpinBlock implements Block {
  readonly rank = 2;
  private readonly heads: number;

  constructor(
    readonly size: number,
    private readonly rotated: boolean,
  ) {
    this.heads = rotated ? 2 : 1;
  }

  identity(out: Float64Array): void {
    out.fill(this.rotated ? 1 : Math.SQRT2, 0, this.heads);
  }

  inner(x: Float64Array, y: Float64Array): number {
    return dot(x, y);
  }

  private mean(x: Float64Array): number {
    return this.rotated ? x[0] / 2 + x[1] / 2 : x[0] * Math.SQRT1_2;
  }

  product(x: Float64Array, y: Float64Array, out: Float64Array): void {
    const { heads } = this;
    const [xMean, yMean, tails] = [this.mean(x), this.mean(y), dot(x, y, heads)];
    if (this.rotated) for (let i = 0; i < 2; i++) out[i] = x[i] * y[i] + tails / 2;
    else out[0] = (x[0] * y[0] + tails) * Math.SQRT1_2;
    for (let i = heads; i < x.length; i++) out[i] = xMean * y[i] + yMean * x[i];
  }

  eigenvalues(x: Float64Array): Float64Array {
    const tail = norm(x, this.heads);
    if (!this.rotated) return Float64Array.of((x[0] - tail) * Math.SQRT1_2, (x[0] + tail) * Math.SQRT1_2);
    // Those of [x₀ w; w x₁]. The one nearer to zero comes from the determinant.
    const w = tail * Math.SQRT1_2;
    const mean = this.mean(x);
    const far = mean + (mean < 0 ? -1 : 1) * Math.hypot(x[0] / 2 - x[1] / 2, w);
    const [larger, lesser] = Math.abs(x[0]) > Math.abs(x[1]) ? [x[0], x[1]] : [x[1], x[0]];
    return Float64Array.of(far, far === 0 ? 0 : (larger / far) * lesser - (w / far) * w).sort();
  }

  /** The idempotent of the greater eigenvalue. The other has its heads in reverse and its tail negated. */
  private upperIdempotent(x: Float64Array): Float64Array {
    const tail = norm(x, this.heads);
    const lean = this.rotated ? x[0] * Math.SQRT1_2 - x[1] * Math.SQRT1_2 : 0;
    const radius = Math.hypot(lean, tail);
    // At a multiple of the identity, any frame will do.
    if (radius === 0) return new Float64Array(this.size).fill(this.rotated ? 1 : Math.SQRT1_2, 0, 3 - this.heads);
    const c = x.map((entry) => (entry / radius) * Math.SQRT1_2);
    if (this.rotated) {
      const larger = (1 + Math.abs(lean) / radius) / 2;
      c[lean < 0 ? 1 : 0] = larger;
      c[lean < 0 ? 0 : 1] = (tail / radius) ** 2 / (4 * larger);
    } else c[0] = Math.SQRT1_2;
    return c;
  }

  decompose(x: Float64Array): { values: Float64Array; frame: Frame } {
    const { heads } = this;
    const c = this.upperIdempotent(x);
    const frame: Frame = ([lower, upper], out) => {
      for (let i = 0; i < heads; i++) out[i] = upper * c[i] + lower * c[heads - 1 - i];
      for (let i = heads; i < c.length; i++) out[i] = upper * c[i] - lower * c[i];
    };
    return { values: this.eigenvalues(x), frame };
  }

  /** Q(g)·x = ⟨g, x⟩·g − det g·(tr x·e − x), with the terms that cancel in the head left out. */
  quadratic(g: Float64Array): Operator {
    const { heads } = this;
    const [lower, upper] = this.eigenvalues(g);
    const halfSquare = dot(g, g, heads) / 2;
    const share = this.rotated ? 1 : 0.5;
    const link: Link = {
      cost: 1,
      apply(x, out) {
        const tails = dot(g, x, heads);
        let along = tails;
        for (let i = 0; i < heads; i++) {
          along += g[i] * x[i];
          out[i] = g[i] * (share * g[i] * x[i] + tails) + halfSquare * x[heads - 1 - i];
        }
        for (let i = heads; i < g.length; i++) out[i] = along * g[i] + lower * upper * x[i];
      },
      adjoint: () => link,
    };
    return new Chain(this.size, [link]);
  }

  centre(x: Float64Array): Centring | undefined {
    const { values, frame } = this.decompose(x);
    if (!(values[0] > 0)) return undefined;
    const inverseRoots = values.map((value) => 1 / Math.sqrt(value));
    const g = new Float64Array(this.size);
    frame(inverseRoots, g);
    return { map: this.quadratic(g), logDeterminant: Math.log(values[0]) + Math.log(values[1]) };
  }
}
