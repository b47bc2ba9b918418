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

/** The eigenproblem of diag(poles) + ρ·zzᵀ, where z is `weights`. Each array has room for n entries. */
@unmanaged
export class Secular {
  poles: F64;
  weights: F64;
  /** Root i is origins[i] + offsets[i], where the origin is the nearer pole. Apart, they give accurate differences. */
  origins: F64;
  offsets: F64;
  /** The weights for which the computed roots are exact. */
  fitted: F64;
  /** The row of the basis to which each pole belongs. */
  rowOf: I32;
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
  secular: Secular;
  /** Each of length n. */
  first: F64;
  second: F64;
  order: I32;
  support: I32;
  /** Each n × n. */
  basis: F64;
  oldBasis: F64;
}
