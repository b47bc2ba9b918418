import { packSymmetric, unpackSymmetric } from "../cones/semidefinite";
import { eigenvectors } from "../dense/eigen";
import { multiplyDense } from "../dense/product";
import { SymmetricScratch } from "../dense/scratch";
import { F64 } from "../shared/arrays";
import { combine } from "../shared/vectors";

/** Room for the largest semidefinite cone. */
@unmanaged
export class MatrixRoom {
  scratch: SymmetricScratch;
  first: F64;
  second: F64;
  third: F64;
  spectrum: F64;
}

/** Keeps the positive eigenvalues. The result is formed as BᵀB, so that rounding cannot take it outside the cone. */
export function ontoSemidefinite(room: MatrixRoom, n: i32, v: F64): void {
  const spectrum = room.spectrum;
  unpackSymmetric(n, v, room.first);
  eigenvectors(room.scratch, n, room.first, spectrum);
  let dropped = n;
  for (; dropped > 0 && !(spectrum[dropped - 1] <= 0); dropped--) {
    const row = room.first.from((dropped - 1) * n);
    combine(n, sqrt(spectrum[dropped - 1]), row, 0, row, row);
  }
  if (dropped === 0 && spectrum[0] > 0) return;
  const B = room.first.from(dropped * n);
  multiplyDense(room.scratch.product, n, n, n - dropped, B, true, B, false, room.second, true);
  packSymmetric(n, room.second, v);
}

/** V ← G·V·G. */
export function applyCongruence(room: MatrixRoom, n: i32, g: F64, v: F64): void {
  unpackSymmetric(n, g, room.first);
  unpackSymmetric(n, v, room.second);
  multiplyDense(room.scratch.product, n, n, n, room.first, false, room.second, false, room.third, false);
  multiplyDense(room.scratch.product, n, n, n, room.third, false, room.first, false, room.second, true);
  packSymmetric(n, room.second, v);
}
