import { Heap } from "@opt/kernels";
import { Matrix } from "ml-matrix";

/** Runs `work` on a scaling, wrapped so that its methods take and return plain arrays. */
export function withScaling(create, work) {
  Heap.temporary((heap) => {
    const scaling = create(heap);
    const { size } = scaling;
    const output = (length, write) => {
      const out = heap.f64(length);
      write(out);
      return heap.viewF64(out, length).slice();
    };
    const inPlace = (method) => (v) => {
      const array = heap.f64(v);
      scaling[method](array, array);
      return heap.viewF64(array, size).slice();
    };
    const fromScaled = inPlace("fromScaled");
    work({
      scaling,
      output,
      toScaled: inPlace("toScaled"),
      fromScaled,
      /** λ, or nothing if the pair is refused. */
      update(s, z) {
        const lambda = heap.f64(size);
        return scaling.update(heap.f64(s), heap.f64(z), lambda) ? heap.viewF64(lambda, size).slice() : undefined;
      },
      centre() {
        const pair = [heap.f64(size), heap.f64(size)];
        scaling.centre(...pair);
        return pair.map((array) => heap.viewF64(array, size).slice());
      },
      aim: (target, p, q) => output(size, (out) => scaling.aim(target, heap.f64(p), heap.f64(q), out)),
      step: (p, q, limit) => scaling.step(heap.f64(p), heap.f64(q), limit),
      stepWithin: (p, q, limit, least) => scaling.stepWithin(heap.f64(p), heap.f64(q), limit, least),
      /** F, column by column from `fromScaled`. */
      matrix: () => new Matrix(Matrix.eye(size).to2DArray().map(fromScaled)).transpose(),
    });
  });
}

/** The diagonal blocks of these sizes, row by row and one after another. */
export function diagonalBlocks(F, sizes) {
  let end = 0;
  return sizes.flatMap((size) => {
    end += size;
    return F.subMatrix(end - size, end - 1, end - size, end - 1).to1DArray();
  });
}
