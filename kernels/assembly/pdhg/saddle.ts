// The saddle problem   min over x ∈ X, max over y   of   ½xᵀQx + cᵀx − yᵀKx + p(y),   where p(y) is the least yᵀr over
// the values r that the rows allow. X is a box and then cones; the rows are ranges and then cones.
// Every vector ends in zeros, up to an even length with one entry to spare, so loops take two entries at a time.
import { F64 } from "../shared/arrays";
import { axpy } from "../shared/vectors";
import { applyAutomorphism, ConeList } from "./cones";
import { multiplySliced, Sliced } from "./sliced";

@unmanaged
export class Saddle {
  columns: i32;
  rows: i32;
  paddedColumns: i32;
  paddedRows: i32;
  byRows: Sliced;
  byColumns: Sliced;
  c: F64;
  lower: F64;
  upper: F64;
  /** In a cone's rows, both are its apex. */
  rowLower: F64;
  rowUpper: F64;
  /** The cones of x and of y, and their duals, which hold the reduced costs and Kx less the apex. */
  primalCones: ConeList;
  dualCones: ConeList;
  costCones: ConeList;
  rowCones: ConeList;
  /** Null for a linear objective. `damping` is a diagonal D with D − Q semidefinite. */
  Q: Sliced;
  damping: F64;
  /** K = left·(the sparse matrix)·Q(hessianRoot). Either outer factor may be null. `left` is symmetric. */
  left: Sliced;
  hessianRoot: F64;
  columnScratch: F64;
  rowScratch: F64;
}

// A point is x, its pull Kᵀy − Qx, y and Kx, end to end. So a combination of points carries their products with it.

export function pullOf(saddle: Saddle, point: F64): F64 {
  return point.from(saddle.paddedColumns);
}

export function dualsOf(saddle: Saddle, point: F64): F64 {
  return point.from(2 * saddle.paddedColumns);
}

export function rowValuesOf(saddle: Saddle, point: F64): F64 {
  return point.from(2 * saddle.paddedColumns + saddle.paddedRows);
}

export function isSet<T>(pointer: T): bool {
  return changetype<usize>(pointer) !== 0;
}

/** out ← Kx. */
export function multiply(saddle: Saddle, x: F64, out: F64): void {
  if (isSet(saddle.hessianRoot)) {
    saddle.columnScratch.copy(x, saddle.columns);
    applyAutomorphism(saddle.primalCones, saddle.hessianRoot, saddle.columnScratch);
  }
  const input = isSet(saddle.hessianRoot) ? saddle.columnScratch : x;
  multiplySliced(saddle.byRows, input, isSet(saddle.left) ? saddle.rowScratch : out);
  if (isSet(saddle.left)) multiplySliced(saddle.left, saddle.rowScratch, out);
}

/** out ← Kᵀy. */
export function multiplyTransposed(saddle: Saddle, y: F64, out: F64): void {
  if (isSet(saddle.left)) multiplySliced(saddle.left, y, saddle.rowScratch);
  multiplySliced(saddle.byColumns, isSet(saddle.left) ? saddle.rowScratch : y, out);
  if (isSet(saddle.hessianRoot)) applyAutomorphism(saddle.primalCones, saddle.hessianRoot, out);
}

export function refreshRowValues(saddle: Saddle, point: F64): void {
  multiply(saddle, point, rowValuesOf(saddle, point));
}

export function refreshPull(saddle: Saddle, point: F64): void {
  multiplyTransposed(saddle, dualsOf(saddle, point), pullOf(saddle, point));
  if (!isSet(saddle.Q)) return;
  multiplySliced(saddle.Q, point, saddle.columnScratch);
  axpy(saddle.columns, -1, saddle.columnScratch, pullOf(saddle, point));
}
