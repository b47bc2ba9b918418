import { F64, I32 } from "../shared/arrays";
import { Blocks, Pivots } from "../shared/factor";

/** Scratch for products, and for block reflectors, on matrices with at most n rows and columns. */
@unmanaged
export class ProductScratch {
  blocks: Blocks;
  /** n × DEPTH_BLOCK: a slice of a left operand that is not stored by rows. */
  slice: F64;
  /** Each n × REFLECTOR_BLOCK. */
  coefficients: F64;
  combined: F64;
}

/** Scratch for symmetric matrices of order at most n. */
@unmanaged
export class SymmetricScratch {
  product: ProductScratch;
  /** With floors of zero. */
  pivots: Pivots;
  /** A tridiagonal matrix, in which offDiagonal[i] joins i and i + 1. */
  diagonal: F64;
  offDiagonal: F64;
  /** Each of length n. */
  first: F64;
  second: F64;
  order: I32;
  /** n × n. */
  basis: F64;
}
