import { Blocks, type Heap, Pivots, ProductScratch, type Ref, Secular, SymmetricScratch } from "@opt/kernels";
import { allocatePivots } from "../cholesky/numeric.js";

// The kernels' block sizes.
const DEPTH_BLOCK = 256;
const COLUMN_BLOCK = 128;
export const REFLECTOR_BLOCK = 32;

/** For products in which no dimension exceeds n. Only those that transpose their left operand need the slice. */
export function allocateProductScratch(
  heap: Heap,
  n: number,
  { slice = true, reflectors = n } = {},
): Ref<ProductScratch> {
  const depth = Math.min(n, DEPTH_BLOCK);
  const width = Math.min(n, COLUMN_BLOCK) + 4;
  const block = Math.min(reflectors, REFLECTOR_BLOCK);
  const blocks = { packed: heap.f64(depth * width), rowOffset: heap.i32(n), columnOffset: heap.i32(width) };
  return heap.record(ProductScratch, {
    blocks: heap.record(Blocks, blocks),
    slice: heap.f64(slice ? n * depth : 0),
    coefficients: heap.f64(n * block),
    combined: heap.f64(n * block),
  });
}

/** For symmetric matrices of order up to n. Only `eigenvalues` can do without the bases. */
export function allocateSymmetricScratch(
  heap: Heap,
  n: number,
  product: Ref<ProductScratch>,
  { bases = true } = {},
): Ref<SymmetricScratch> {
  return heap.record(SymmetricScratch, {
    product,
    pivots: heap.record(Pivots, allocatePivots(heap, n)),
    diagonal: heap.f64(n),
    offDiagonal: heap.f64(n),
    secular: heap.record(Secular, {
      poles: heap.f64(n),
      weights: heap.f64(n),
      origins: heap.f64(n),
      offsets: heap.f64(n),
      fitted: heap.f64(n),
      rowOf: heap.i32(n),
    }),
    first: heap.f64(n),
    second: heap.f64(n),
    order: heap.i32(n),
    support: heap.i32(n),
    basis: heap.f64(bases ? n * n : 0),
    oldBasis: heap.f64(bases ? n * n : 0),
  });
}
