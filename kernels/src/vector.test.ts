import { expect, test } from "vitest";
import { f64At, Heap, vectorKernels } from "./index.js";

const lengths = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

test.each(lengths)("vector kernels of length %d are right, and stay within it", (n) => {
  Heap.temporary((heap) => {
    const kernels = heap.kernels(vectorKernels);
    const [x, y] = [1, 2].map((k) => Array.from({ length: n }, (_, i) => ((i * 7 + k * 3) % 11) - 6));
    // Odd addresses, with a sentinel on each side.
    const [atX, atY] = [x, y].map((values) => f64At(heap.f64([99, ...values, 99]), 1));
    const expectY = (entry) => expect([...heap.viewF64(f64At(atY, -1), n + 2)]).toEqual([99, ...x.map(entry), 99]);
    expect(kernels.dot(n, atX, atY)).toBe(x.reduce((sum, entry, i) => sum + entry * y[i], 0));
    expect(kernels.maxNorm(n, atX)).toBe(Math.max(0, ...x.map(Math.abs)));
    kernels.axpy(n, 2, atX, atY);
    expectY((entry, i) => y[i] + 2 * entry);
    kernels.combine(n, 3, atX, 0.5, atY, atY);
    expectY((entry, i) => 3 * entry + 0.5 * (y[i] + 2 * entry));
    kernels.multiplyEach(n, atX, atX, atY);
    expectY((entry) => entry * entry);
  });
});

test.each([0, 1, 2, 3, 4])("the maximum norm does not pass over a NaN at %d", (place) => {
  const values = [1, 2, 3, 4, 5].with(place, Number.NaN);
  expect(Heap.temporary((heap) => heap.kernels(vectorKernels).maxNorm(5, heap.f64(values)))).toBeNaN();
});
