import type { Automorphism, Spectrum } from "@opt/cones";
import type { Space } from "./space.js";

/** The kernel of an operator, or the range of its adjoint. Each is the other's orthogonal complement. */
export type Side = "kernel" | "range";

export const opposite = (side: Side): Side => (side === "kernel" ? "range" : "kernel");

/** An automorphism M of the cone, which turns the operator A into AM. Cones that were never cut have no map. */
export class Scaling {
  constructor(
    private readonly space: Space,
    readonly maps: readonly (Automorphism | undefined)[] = space.factors.map(() => undefined),
  ) {}

  /** Q(g) for g = Σ √factors[k]·cₖ, which multiplies each idempotent cₖ of the spectrum by its factor. */
  static along(space: Space, spectrum: Spectrum, factors: Float64Array): Scaling {
    const g = spectrum.map((_, k) => Math.sqrt(factors[k]));
    const maps = space.factors.map(({ algebra, from, to, first, rank }) =>
      factors.subarray(first, first + rank).some((factor) => factor !== 1)
        ? algebra.automorphism(g.subarray(from, to))
        : undefined,
    );
    return new Scaling(space, maps);
  }

  /** M·step. */
  times(step: Scaling): Scaling {
    const maps = step.maps.map((map, k) => (map ? (this.maps[k]?.compose(map) ?? map) : this.maps[k]));
    return new Scaling(this.space, maps);
  }

  /** A scaled point as it is on the original problem: Mx for the kernel, and M⁻ᵀx for the range. */
  undo(side: Side, x: Float64Array): Float64Array {
    return this.through(x, (map) => (side === "kernel" ? map : map.inverse().adjoint()));
  }

  /** The inverse of `undo`. */
  apply(side: Side, x: Float64Array): Float64Array {
    return this.through(x, (map) => (side === "kernel" ? map.inverse() : map.adjoint()));
  }

  private through(x: Float64Array, turn: (map: Automorphism) => Automorphism): Float64Array {
    const out = x.slice();
    for (const [k, { from, to }] of this.space.factors.entries()) {
      const map = this.maps[k];
      if (map) out.set(turn(map).apply(x.subarray(from, to)), from);
    }
    return out;
  }
}
