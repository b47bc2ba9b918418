import type { Heap } from "@opt/kernels";
import { concatenate } from "@opt/linalg/internal";
import { Frame } from "../frame/frame.js";
import type { Side } from "../frame/scaling.js";
import { greatest, least, maxNorm, mix, scaled } from "../frame/vectors.js";
import { affineKernel, type System } from "../interior/system.js";
import type { StandardForm } from "../standard/form.js";

/** A point of one side, read as one of (P) or (D) times `unit`. With `unit` 0 it is a ray or a reducing direction. */
export interface Reading {
  side: Side;
  /** x for the kernel, and y for the range. */
  vector: Float64Array;
  unit: number;
  /** The objective of vector / unit, as the rescaled operator has it. */
  objective: number;
}

/**
 * The operator [A, −b, 0; cᵀ, −θ, 1] on (x, τ, ρ). A point of its kernel in the cone is a point x/τ of (P) with the
 * objective θ − ρ/τ. A point (z, ω, κ) of its range in the cone is a point of (D) with the objective θ + ω/κ.
 */
export class LevelModel {
  readonly frame: Frame;
  private readonly affine: System;

  constructor(
    heap: Heap,
    private readonly form: StandardForm,
    side: Side,
    private level: number,
  ) {
    const { space, rows, b, c } = form;
    this.affine = affineKernel(space, rows.elements, b);
    this.frame = new Frame(heap, space.extended(2), side, [...this.affine.rows.qr.range(), new Float64Array(0)]);
    this.frame.basis.editLast((row) =>
      row.set(
        concatenate(
          c.map((entry, i) => entry * space.roots[i]),
          [-level, 1],
        ),
      ),
    );
  }

  /** Only the last row holds θ or has an entry for ρ, which tells its scale. So nothing is factorised again. */
  moveTo(level: number): void {
    const { scaling, space, basis } = this.frame;
    const n = this.form.space.size;
    const [tau, rho] = scaling.undo("kernel", space.identity).subarray(n);
    basis.editLast((row) => {
      row[n] -= ((level - this.level) * row[n + 1] * tau) / rho;
    });
    this.level = level;
  }

  save(): () => void {
    const [restore, level] = [this.frame.save(), this.level];
    return () => {
      restore();
      this.level = level;
    };
  }

  /**
   * Rescales so that a point of the frame's side, which is x or z with the given distance from the level, becomes the
   * identity. Eigenvalues are raised to `floor`, and to the size of any that are negative.
   */
  centre(point: Float64Array, distance: number, floor: number): void {
    const { space, side } = this.frame;
    const spectrum = space.algebra.decompose(concatenate(point, [1, 1]));
    const values = spectrum.values.slice(0, -2);
    const lowest = Math.max(floor, -least(values), 1e-15 * greatest(values));
    const raised = values.map((value) => Math.max(value, lowest));
    this.frame.rescale({ spectrum, factors: concatenate(raised, side === "kernel" ? [1, distance] : [distance, 1]) });
  }

  /** Of a point in the original coordinates. */
  read(side: Side, found: Float64Array): Reading {
    const { space, rows, b, c } = this.form;
    const n = space.size;
    const [unit, distance] = side === "kernel" ? [found[n], -found[n + 1]] : [found[n + 1], found[n]];
    const objective = this.level + distance / unit;
    const isRay = !(unit > 1e-15 * maxNorm(found));
    const share = isRay ? 0 : 1;
    const point = found.map((entry) => entry / (isRay ? maxNorm(found) : unit));
    if (side === "range") {
      // (c − z, −ω − θ) = Σ yᵢ(aᵢ, −bᵢ).
      const vector = this.affine.rows.fit(mix(share, concatenate(c, [-this.level]), -1, point));
      return { side, vector, unit: share, objective };
    }
    const x = point.slice(0, n);
    return {
      side,
      vector: mix(1, x, 1, rows.shortest(mix(1, scaled(share, b), -1, rows.measure(x)))),
      unit: share,
      objective,
    };
  }
}
