// Householder reflectors H = I − vvᵀ, where ‖v‖² is 2, or v is zero and H the identity.
import { F64 } from "../shared/arrays";
import { axpy, dot } from "../shared/vectors";
import { assign, clear, scale, TINY_SQUARE } from "./numbers";
import { accumulate } from "./product";
import { ProductScratch } from "./scratch";

export const REFLECTOR_BLOCK: i32 = 32;

/** Overwrites x = (head[0], tail) with the v for which Hx = (β, 0), and returns β. x must not be far above 1. */
export function makeReflector(head: F64, tail: F64, tailLength: i32): f64 {
  const alpha = head[0];
  const tailSquare = dot(tailLength, tail, tail);
  if (tailSquare < TINY_SQUARE) {
    head[0] = 0;
    clear(tailLength, tail);
    return alpha;
  }
  const beta = -copysign(sqrt(alpha * alpha + tailSquare), alpha);
  const normaliser = 1 / sqrt(beta * (beta - alpha));
  head[0] = (alpha - beta) * normaliser;
  scale(tailLength, normaliser, tail);
  return beta;
}

/** X ← X·H, for X of `rows` × `length`. */
export function reflectRows(X: F64, stride: i32, rows: i32, length: i32, v: F64): void {
  for (let i = 0; i < rows; i++) {
    const row = X.from(i * stride);
    axpy(length, -dot(length, row, v), v, row);
  }
}

/**
 * X ← X·H₀·H₁⋯ for the `count` ≤ REFLECTOR_BLOCK reflectors in the rows of V.
 * Their product is I − VᵀY, where (I + U)·Y = V and U is the strict upper triangle of VVᵀ.
 */
export function reflectRowsByBlock(
  scratch: ProductScratch,
  X: F64,
  stride: i32,
  rows: i32,
  length: i32,
  V: F64,
  strideV: i32,
  count: i32,
): void {
  const Y = scratch.combined;
  const W = scratch.coefficients;
  for (let i = count - 1; i >= 0; i--) {
    const v = V.from(i * strideV);
    const y = Y.from(i * length);
    assign(length, v, y);
    for (let j = i + 1; j < count; j++) axpy(length, -dot(length, v, V.from(j * strideV)), Y.from(j * length), y);
  }
  clear(rows * count, W);
  accumulate(scratch, rows, count, length, 1, X, stride, false, V, strideV, true, W, count, false);
  accumulate(scratch, rows, length, count, -1, W, count, false, Y, length, false, X, stride, false);
}
