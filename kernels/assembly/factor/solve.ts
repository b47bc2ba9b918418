// Triangular solves with a supernodal factor. Wide panels go four rows at a time, which shares the loads of x.
import { F64, I32 } from "../shared/arrays";
import { Factor } from "../shared/factor";
import { addProduct, total } from "../shared/simd";
import { axpy, dot, multiplyEach } from "../shared/vectors";
import { solveUnitLower, solveUnitLowerTransposed } from "./dense";

/** x[rows] −= L·own. */
function scatterPanel(L: F64, width: i32, rows: I32, count: i32, own: F64, x: F64): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const l0 = L.from(i * width);
    const l1 = l0.from(width);
    const l2 = l1.from(width);
    const l3 = l2.from(width);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let k = 0;
    for (; k + 2 <= width; k += 2) {
      const pair = own.pair(k);
      sum0 = addProduct(sum0, pair, l0.pair(k));
      sum1 = addProduct(sum1, pair, l1.pair(k));
      sum2 = addProduct(sum2, pair, l2.pair(k));
      sum3 = addProduct(sum3, pair, l3.pair(k));
    }
    const last = width - 1;
    const odd = k < width ? own[last] : 0;
    x[rows[i]] -= total(sum0) + odd * l0[last];
    x[rows[i + 1]] -= total(sum1) + odd * l1[last];
    x[rows[i + 2]] -= total(sum2) + odd * l2[last];
    x[rows[i + 3]] -= total(sum3) + odd * l3[last];
  }
  for (; i < count; i++) x[rows[i]] -= dot(width, L.from(i * width), own);
}

/** own −= Lᵀ·x[rows]. */
function gatherPanel(L: F64, width: i32, rows: I32, count: i32, own: F64, x: F64): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const l0 = L.from(i * width);
    const l1 = l0.from(width);
    const l2 = l1.from(width);
    const l3 = l2.from(width);
    const x0 = x.twice(rows[i]);
    const x1 = x.twice(rows[i + 1]);
    const x2 = x.twice(rows[i + 2]);
    const x3 = x.twice(rows[i + 3]);
    let k = 0;
    for (; k + 2 <= width; k += 2) {
      const upper = addProduct(f64x2.mul(x0, l0.pair(k)), x1, l1.pair(k));
      const lower = addProduct(f64x2.mul(x2, l2.pair(k)), x3, l3.pair(k));
      own.setPair(k, f64x2.sub(own.pair(k), f64x2.add(upper, lower)));
    }
    if (k < width)
      own[k] -= x[rows[i]] * l0[k] + x[rows[i + 1]] * l1[k] + (x[rows[i + 2]] * l2[k] + x[rows[i + 3]] * l3[k]);
  }
  for (; i < count; i++) axpy(width, -x[rows[i]], L.from(i * width), own);
}

function solveForward(factor: Factor, x: F64): void {
  const firstColumn = factor.firstColumn;
  const rowStart = factor.rowStart;
  for (let panel = 0, panels = factor.panels; panel < panels; panel++) {
    const first = firstColumn[panel];
    const width = firstColumn[panel + 1] - first;
    const rows = factor.rows.from(rowStart[panel]);
    const count = rowStart[panel + 1] - rowStart[panel];
    const block = factor.values.from(factor.valueStart[panel]);
    if (width === 1) {
      const own = x[first];
      for (let i = 0; i < count; i++) x[rows[i]] -= own * block[i + 1];
    } else {
      solveUnitLower(width, block, width, x.from(first));
      scatterPanel(block.from(width * width), width, rows, count, x.from(first), x);
    }
  }
}

function solveBackward(factor: Factor, x: F64): void {
  const firstColumn = factor.firstColumn;
  const rowStart = factor.rowStart;
  for (let panel = factor.panels - 1; panel >= 0; panel--) {
    const first = firstColumn[panel];
    const width = firstColumn[panel + 1] - first;
    const rows = factor.rows.from(rowStart[panel]);
    const count = rowStart[panel + 1] - rowStart[panel];
    const block = factor.values.from(factor.valueStart[panel]);
    if (width === 1) {
      let own = x[first];
      for (let i = 0; i < count; i++) own -= block[i + 1] * x[rows[i]];
      x[first] = own;
    } else {
      gatherPanel(block.from(width * width), width, rows, count, x.from(first), x);
      solveUnitLowerTransposed(width, block, width, x.from(first));
    }
  }
}

/** x ← (LDLᵀ)⁻¹x, in elimination order. */
export function solveFactor(factor: Factor, x: F64): void {
  solveForward(factor, x);
  multiplyEach(factor.size, factor.pivots.inverses, x, x);
  solveBackward(factor, x);
}

/** out[k] ← x[index[k]]. */
export function gatherEntries(n: i32, x: F64, index: I32, out: F64): void {
  for (let k = 0; k < n; k++) out[k] = x[index[k]];
}
