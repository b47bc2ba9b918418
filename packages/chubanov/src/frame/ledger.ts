import type { Cut, Frame } from "./frame.js";
import type { Scaling } from "./scaling.js";

/** Two estimates from the cuts so far of the greatest λmin of any solution in the unit box. */
export class Ledger {
  /** For each simple cone, the logarithm of the product of its factors. */
  private readonly logarithms: Float64Array;
  /** The identity, stretched as L has been. */
  private stretched: Float64Array;

  constructor(private readonly frame: Frame) {
    this.logarithms = new Float64Array(frame.space.blocks.length);
    this.stretched = frame.space.identity;
  }

  enter({ factors }: Cut, steps: readonly Scaling[]): void {
    const { space, side } = this.frame;
    for (const [b, { first, rank }] of space.blocks.entries()) {
      for (let k = first; k < first + rank; k++) this.logarithms[b] += Math.log(factors[k]);
    }
    for (const step of steps) this.stretched = step.apply(side, this.stretched);
  }

  /** Whether every direction has shrunk. Any solution could be scaled to touch the box, so then there is none. */
  get isEmpty(): boolean {
    return this.frame.space.leastEigenvalue(this.stretched) > 1 + 1e-3;
  }

  /** The least geometric mean of a cone's factors. On a second-order cone of size d it is also (det M)^(1/d). */
  get determinant(): number {
    const { blocks } = this.frame.space;
    return Math.exp(blocks.reduce((low, { rank }, b) => Math.min(low, this.logarithms[b] / rank), 0));
  }

  /** The least rank / ⟨e, Q̄e⟩ of a cone, where Q̄ undoes the rescalings for L⊥. */
  get trace(): number {
    const { space } = this.frame;
    return space.blocks.reduce(
      (low, { from, to, rank }) => Math.min(low, rank / space.inner(space.identity, this.stretched, from, to)),
      1,
    );
  }
}
