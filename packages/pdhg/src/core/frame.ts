import type { F64, Heap } from "@opt/kernels";
import { times } from "@opt/linalg/internal";
import type { Form, Pair } from "../form/form.js";
import { type Diagonals, unitDiagonals } from "../rescale/equilibrate.js";
import { type GramRoots, gramRoots } from "../rescale/gram.js";
import { placeSaddle, putPadded } from "./place.js";
import { putSliced } from "./sliced.js";
import { type Place, Space, type Tally } from "./space.js";

/** x = column∘Q(root)·x̃ and y = row∘D·ỹ. The operators are for a standard form alone. */
export interface Rescaling extends Diagonals {
  /** An element of the cones and its inverse, for the automorphism Q. */
  hessian?: { root: Float64Array; inverse: Float64Array };
  /** Whether D = (K̃K̃ᵀ)^(−½), which makes every positive singular value 1. Otherwise D = I. */
  complete?: boolean;
}

/** A rescaled form in the heap. */
export class Frame {
  /** Under the diagonals alone, where errors are measured. */
  readonly plain: Space;
  /** Under the operators too, where the iteration runs. */
  readonly space: Space;
  private readonly roots: GramRoots | undefined;
  private readonly spare: Place | undefined;

  constructor(
    readonly heap: Heap,
    readonly form: Form,
    readonly rescaling: Rescaling,
    tally: Tally,
  ) {
    this.space = this.plain = new Space(heap, placeSaddle(heap, form, rescaling), tally);
    const { kernels, vectors, saddle } = this.plain;
    if (rescaling.hessian) {
      const [c, hessianRoot] = [heap.f64(saddle.paddedColumns), heap.f64(rescaling.hessian.root)];
      vectors.copy(saddle.columns, saddle.c, c);
      kernels.applyAutomorphism(saddle.primalCones, hessianRoot, c);
      this.space = new Space(heap, { ...saddle, c, hessianRoot }, tally);
    }
    if (rescaling.complete) {
      this.roots = gramRoots(this.space);
      const { row } = unitDiagonals(form);
      const left = putSliced(heap, this.roots.inverseRoot, "columns", { row, column: row });
      const b = heap.f64(saddle.paddedRows);
      kernels.multiplySliced(left, saddle.rowLower, b);
      this.space = new Space(heap, { ...this.space.saddle, left, rowLower: b, rowUpper: b }, tally);
    }
    this.spare = this.space === this.plain ? undefined : this.space.allocate();
  }

  /** The same point in `plain`, valid until the next call. */
  toPlain(point: Place): Place {
    const { spare } = this;
    if (!spare) return point;
    const { kernels, saddle } = this.space;
    this.space.copy(point, spare);
    if (saddle.hessianRoot) kernels.applyAutomorphism(saddle.primalCones, saddle.hessianRoot, spare.x);
    if (saddle.left) kernels.multiplySliced(saddle.left, point.y, spare.y);
    return this.plain.refresh(spare);
  }

  /** A point of the iteration, in the form's own variables. */
  read(point: Place): Pair {
    const { x, y } = this.toPlain(point);
    const unscaled = (array: F64, factors: Float64Array): Float64Array => {
      const entries = this.heap.viewF64(array, factors.length).slice();
      for (let i = 0; i < entries.length; i++) entries[i] *= factors[i];
      return entries;
    };
    return { x: unscaled(x, this.rescaling.column), y: unscaled(y, this.rescaling.row) };
  }

  /** The inverse of `read`. */
  write({ x, y }: Pair, point: Place): Place {
    const { heap, space, roots } = this;
    const { row, column, hessian } = this.rescaling;
    const duals = y.map((entry, i) => entry / row[i]);
    heap.viewF64(point.x, x.length).set(x.map((entry, j) => entry / column[j]));
    heap.viewF64(point.y, y.length).set(roots ? times(roots.root, duals) : duals);
    if (hessian) {
      heap.scratch(() => space.kernels.applyAutomorphism(space.saddle.primalCones, heap.f64(hessian.inverse), point.x));
    }
    return space.refresh(point);
  }

  /** The reciprocals of one side's factors, which carry its violations back to the form's units. */
  putReciprocals(side: keyof Diagonals): F64 {
    const factors = this.rescaling[side];
    return putPadded(this.heap, factors.length, (i) => 1 / factors[i]);
  }
}
