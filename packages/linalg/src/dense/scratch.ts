import { Blocks, type Heap, Pivots, ProductScratch, type Ref, SymmetricScratch } from "@opt/kernels";
import { allocatePivots } from "../cholesky/numeric.js";

// The kernels' block sizes.
const DEPTH_BLOCK = 256;
const COLUMN_BLOCK = 128;
const REFLECTOR_BLOCK = 32;

/** For products in which no dimension exceeds n. */
export function allocateProductScratch(heap: Heap, n: number): Ref<ProductScratch> {
  const depth = Math.min(n, DEPTH_BLOCK);
  const width = Math.min(n, COLUMN_BLOCK) + 4;
  const reflectors = Math.min(n, REFLECTOR_BLOCK);
  const blocks = { packed: heap.f64(depth * width), rowOffset: heap.i32(n), columnOffset: heap.i32(width) };
  return heap.record(ProductScratch, {
    blocks: heap.record(Blocks, blocks),
    slice: heap.f64(n * depth),
    coefficients: heap.f64(n * reflectors),
    combined: heap.f64(n * reflectors),
  });
}

/** For symmetric matrices of order up to n. */
export function allocateSymmetricScratch(heap: Heap, n: number, product: Ref<ProductScratch>): Ref<SymmetricScratch> {
  return heap.record(SymmetricScratch, {
    product,
    pivots: heap.record(Pivots, allocatePivots(heap, n)),
    diagonal: heap.f64(n),
    offDiagonal: heap.f64(n),
    first: heap.f64(n),
    second: heap.f64(n),
    order: heap.i32(n),
    basis: heap.f64(n * n),
  });
}
