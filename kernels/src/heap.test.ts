import { expect, test } from "vitest";
import { Heap, LimitError, vectorKernels } from "./index.js";

function lasting(values) {
  const heap = new Heap();
  const at = heap.use(() => heap.f64(values));
  return () => heap.use(() => [...heap.viewF64(at, values.length)]);
}

test("arrays start as zeros, also in memory that has been used", () => {
  Heap.temporary((heap) => heap.viewF64(heap.f64(100), 100).fill(7));
  expect(Heap.temporary((heap) => heap.viewF64(heap.f64(100), 100).every((entry) => entry === 0))).toBe(true);
});

test("addresses outlive growth", () => {
  Heap.temporary((heap) => {
    const x = heap.f64([1, 2, 3]);
    heap.f64(5_000_000);
    expect(heap.kernels(vectorKernels).dot(3, x, x)).toBe(14);
  });
});

test("lasting heaps, small and large, keep their contents while others use the machine", () => {
  const contents = [[1, 2], Array.from({ length: 100_000 }, (_, k) => k), [3]];
  const readers = contents.map(lasting);
  for (const k of [0, 2, 1, 0, 0, 1, 2]) {
    Heap.temporary((heap) => heap.f64(new Float64Array(200_000).fill(-1)));
    expect(readers[k]()).toEqual(contents[k]);
  }
});

test("a heap used inside another leaves it alone", () => {
  const read = lasting([4, 5]);
  Heap.temporary((outer) => {
    const x = outer.f64([1, 2]);
    expect(read()).toEqual([4, 5]);
    Heap.temporary((inner) => inner.f64([8, 9]));
    expect([...outer.viewF64(x, 2)]).toEqual([1, 2]);
  });
  expect(read()).toEqual([4, 5]);
});

test("temporary heaps share one memory, but a large one is let go", () => {
  const bufferAfter = (length) => Heap.temporary((heap) => heap.viewF64(heap.f64(length), 1).buffer);
  const shared = bufferAfter(10);
  expect(bufferAfter(20) === shared).toBe(true);
  expect(bufferAfter(20_000_000) === bufferAfter(10)).toBe(false);
  expect(bufferAfter(10).byteLength).toBeLessThan(2 ** 27);
});

test("more than 4 GiB is refused, and the heap still works", () => {
  expect(() => Heap.temporary((heap) => heap.f64(2 ** 29))).toThrow(LimitError);
  expect(Heap.temporary((heap) => heap.viewF64(heap.f64([6]), 1)[0])).toBe(6);
});

test("addresses above 2 GiB work", () => {
  Heap.temporary((heap) => {
    heap.f64(2 ** 28 + 1000);
    const x = heap.f64([3, 4, 12]);
    expect(x).toBeGreaterThan(2 ** 31);
    expect(heap.kernels(vectorKernels).dot(3, x, x)).toBe(169);
  });
});
