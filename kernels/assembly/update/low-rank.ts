// LDLᵀ + Σ αᵣ·wᵣwᵣᵀ in place, by method C1 of Gill, Golub, Murray and Saunders, "Methods for modifying matrix
// factorizations". Four terms share one pass over the union of their paths in the elimination tree (Davis and Hager,
// "Multiple-rank modifications of a sparse Cholesky factorization").
import { F64, I32 } from "../shared/arrays";
import { Factor } from "../shared/factor";
import { addProduct, high, low, subtractProduct } from "../shared/simd";
import { Csc } from "../shared/sparse";

/** A pivot that falls below this share of itself has lost nearly all its digits. */
const CANCELLED: f64 = 1e-14;

function lanes(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/**
 * For two rows of L, which may be the same, and each column and term in turn: w −= p·l, then l += β·w.
 * `steps` holds p and β of the four terms for each column, and `u` and `v` the rows' four entries of w.
 */
function sweepRows(upper: F64, lower: F64, width: i32, steps: F64, u: F64, v: F64): void {
  let w0 = lanes(u[0], v[0]);
  let w1 = lanes(u[1], v[1]);
  let w2 = lanes(u[2], v[2]);
  let w3 = lanes(u[3], v[3]);
  for (let j = 0; j < width; j++, steps = steps.from(8)) {
    let l = lanes(upper[j], lower[j]);
    w0 = subtractProduct(w0, steps.twice(0), l);
    l = addProduct(l, steps.twice(1), w0);
    w1 = subtractProduct(w1, steps.twice(2), l);
    l = addProduct(l, steps.twice(3), w1);
    w2 = subtractProduct(w2, steps.twice(4), l);
    l = addProduct(l, steps.twice(5), w2);
    w3 = subtractProduct(w3, steps.twice(6), l);
    l = addProduct(l, steps.twice(7), w3);
    upper[j] = low(l);
    lower[j] = high(l);
  }
  u.setPair(0, lanes(low(w0), low(w1)));
  u.setPair(2, lanes(low(w2), low(w3)));
  v.setPair(0, lanes(high(w0), high(w1)));
  v.setPair(2, lanes(high(w2), high(w3)));
}

/** Changes pivot j, finds its column's `steps`, and clears its entries of w. A zero pivot's row takes no part. */
function changePivot(factor: Factor, j: i32, weights: F64, w: F64, steps: F64): bool {
  let pivot = factor.pivots.values[j];
  steps.clear(8);
  for (let r = 0; r < 4; r++) {
    const p = w[r];
    w[r] = 0;
    if (p === 0 || pivot === 0) continue;
    const changed = pivot + weights[r] * p * p;
    if (!(changed > CANCELLED * pivot)) return false;
    steps[2 * r] = p;
    steps[2 * r + 1] = (weights[r] * p) / changed;
    weights[r] *= pivot / changed;
    factor.pivots.values[j] = pivot = changed;
    factor.pivots.inverses[j] = 1 / changed;
  }
  return true;
}

/**
 * Adds weights[r]·a·aᵀ for the `count` ≤ 4 listed columns a of A, each of which must be a clique of the factor. Both
 * lists are overwritten. `work` is 4·size zeros and stays so; `steps` has room for 8 numbers for each panel column.
 * Returns how many entries of L were passed, or −1 if a pivot was lost, which spoils the factor.
 */
export function addOuterProducts(
  factor: Factor,
  A: Csc,
  position: I32,
  count: i32,
  columns: I32,
  weights: F64,
  work: F64,
  steps: F64,
): f64 {
  const panels = factor.panels;
  const nextPanel = columns;
  for (let r = 0; r < count; r++) {
    let panel = panels;
    for (let k = A.columnStart[columns[r]], end = A.columnStart[columns[r] + 1]; k < end; k++) {
      const i = position[A.rowIndex[k]];
      work[4 * i + r] = A.values[k];
      panel = min(panel, factor.panelOf[i]);
    }
    nextPanel[r] = panel;
  }
  let passed: f64 = 0;
  while (true) {
    let panel = panels;
    for (let r = 0; r < count; r++) panel = min(panel, nextPanel[r]);
    if (panel === panels) return passed;
    const first = factor.firstColumn[panel];
    const width = factor.firstColumn[panel + 1] - first;
    const rows = factor.rows.from(factor.rowStart[panel]);
    const below = factor.rowStart[panel + 1] - factor.rowStart[panel];
    let row = factor.values.from(factor.valueStart[panel]);
    for (let j = 0; j < width; j++, row = row.from(width)) {
      const w = work.from(4 * (first + j));
      sweepRows(row, row, j, steps, w, w);
      if (changePivot(factor, first + j, weights, w, steps.from(8 * j))) continue;
      work.clear(4 * factor.size);
      return -1;
    }
    for (let i = 0; i < below; i += 2) {
      const k = min(i + 1, below - 1);
      sweepRows(row.from(i * width), row.from(k * width), width, steps, work.from(4 * rows[i]), work.from(4 * rows[k]));
    }
    passed += <f64>(width * (width + below));
    const parent = below > 0 ? factor.panelOf[rows[0]] : panels;
    for (let r = 0; r < count; r++) if (nextPanel[r] === panel) nextPanel[r] = parent;
  }
}
