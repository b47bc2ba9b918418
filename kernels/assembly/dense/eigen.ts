// The symmetric eigenproblem: scale, reduce to tridiagonal form, solve that, and reflect the vectors back.
import { F64 } from "../shared/arrays";
import { fill, maxNorm } from "../shared/vectors";
import { smallestOfTridiagonal } from "./bisection";
import { divideAndConquer } from "./divide";
import { smallestByLanczos } from "./lanczos";
import { assign, clear, finite, scale, unitOf } from "./numbers";
import { diagonaliseByQl } from "./ql";
import { REFLECTOR_BLOCK, reflectRows, reflectRowsByBlock } from "./reflectors";
import { SymmetricScratch } from "./scratch";
import { sortIndices } from "./sort";
import { tridiagonalise } from "./tridiagonalise";

/** Up to this order, forming block reflectors costs more than it saves. */
const MAX_UNBLOCKED: i32 = 48;
/** Below this order, the Lanczos method seldom converges before a reduction would have ended. */
const MIN_LANCZOS_ORDER: i32 = 150;

/** Divides the lower triangle by a power of two near its largest entry. Returns that, or NaN if one is not finite. */
function normalise(n: i32, A: F64): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) largest = max(largest, maxNorm(i + 1, A.from(i * n)));
  const unit = unitOf(largest);
  for (let i = 0; i < n; i++) scale(i + 1, 1 / unit, A.from(i * n));
  return unit;
}

/** Z ← Z·H₂⋯Hₙ₋₁, for the reflectors that `tridiagonalise` left in V. */
function reflectBack(scratch: SymmetricScratch, n: i32, V: F64, Z: F64): void {
  if (n <= MAX_UNBLOCKED) {
    for (let i = 2; i < n; i++) reflectRows(Z, n, n, i, V.from(i * n));
    return;
  }
  for (let first = 2; first < n; first += REFLECTOR_BLOCK) {
    const count = min(REFLECTOR_BLOCK, n - first);
    const length = first + count - 1;
    for (let i = first; i < length; i++) clear(length - i, V.from(i * n + i));
    reflectRowsByBlock(scratch.product, Z, n, n, length, V.from(first * n), n, count);
  }
}

function listEigenvalues(scratch: SymmetricScratch, n: i32, unit: f64, values: F64): void {
  sortIndices(n, scratch.diagonal, scratch.order);
  for (let k = 0; k < n; k++) values[k] = unit * scratch.diagonal[scratch.order[k]];
}

/** From the lower triangle. Row k of A becomes the unit eigenvector of values[k], in ascending order. */
export function eigenvectors(scratch: SymmetricScratch, n: i32, A: F64, values: F64): void {
  if (n === 0) return;
  const unit = normalise(n, A);
  if (!finite(unit)) {
    fill(n, NaN, values);
    fill(n * n, NaN, A);
    return;
  }
  tridiagonalise(scratch, n, A);
  const Z = scratch.basis;
  clear(n * n, Z);
  divideAndConquer(scratch, n, 0, n);
  reflectBack(scratch, n, A, Z);
  listEigenvalues(scratch, n, unit, values);
  for (let k = 0; k < n; k++) assign(n, Z.from(scratch.order[k] * n), A.from(k * n));
}

/** From the lower triangle, which is destroyed. In ascending order. */
export function eigenvalues(scratch: SymmetricScratch, n: i32, A: F64, values: F64): void {
  if (n === 0) return;
  const unit = normalise(n, A);
  if (!finite(unit)) {
    fill(n, NaN, values);
    return;
  }
  tridiagonalise(scratch, n, A);
  diagonaliseByQl(n, scratch.diagonal, scratch.offDiagonal, A, 0, 0);
  listEigenvalues(scratch, n, unit, values);
}

/** From the lower triangle, which is destroyed. Up to about tolerance·max(1, |λ|) below the smallest eigenvalue λ. */
export function smallestEigenvalue(scratch: SymmetricScratch, n: i32, A: F64, tolerance: f64): f64 {
  if (n === 0) return Infinity;
  const unit = normalise(n, A);
  if (!finite(unit)) return NaN;
  if (tolerance > 0 && n >= MIN_LANCZOS_ORDER) {
    const estimate = smallestByLanczos(scratch, n, A, tolerance, 1 / unit);
    if (finite(estimate)) return unit * estimate;
  }
  tridiagonalise(scratch, n, A);
  return unit * smallestOfTridiagonal(n, scratch.diagonal, scratch.offDiagonal, tolerance, 1 / unit);
}
