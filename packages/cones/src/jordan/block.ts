/** A linear map on one block. Here and below, `out` starts as zeros and overlaps no argument. */
export interface Operator {
  apply(x: Float64Array, out: Float64Array): void;
  adjoint(): Operator;
  /** This map after `first`, which comes from a block of the same kind and size. */
  after(first: this): Operator;
}

/** out ← Σ weights[k]·cₖ, over the idempotents of one element. */
export type Frame = (weights: Float64Array, out: Float64Array) => void;

/** An automorphism M that takes an interior point x to the identity. Then x⁻¹ = Mᵀe and Q(x)⁻¹ = MᵀM. */
export interface Centring {
  map: Operator;
  logDeterminant: number;
}

/** The Jordan algebra of one factor, on unchecked arrays. */
export interface Block {
  readonly size: number;
  readonly rank: number;
  identity(out: Float64Array): void;
  inner(x: Float64Array, y: Float64Array): number;
  product(x: Float64Array, y: Float64Array, out: Float64Array): void;
  eigenvalues(x: Float64Array): Float64Array;
  decompose(x: Float64Array): { values: Float64Array; frame: Frame };
  /** Q(g). It may keep g. */
  quadratic(g: Float64Array): Operator;
  /** Nothing if x is not strictly inside the cone. */
  centre(x: Float64Array): Centring | undefined;
}

export function applied(map: Pick<Operator, "apply">, x: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  map.apply(x, out);
  return out;
}

export function identityOf(block: Block): Float64Array {
  const identity = new Float64Array(block.size);
  block.identity(identity);
  return identity;
}
