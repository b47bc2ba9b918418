import type { Cone, SparseMatrix } from "@opt/core";
import { type Form, forEachCone } from "../form/form.js";

/** The rescaled matrix is diag(row)·K·diag(column). */
export interface Diagonals {
  row: Float64Array;
  column: Float64Array;
}

export const RUIZ_PASSES = 10;

export function unitDiagonals({ K }: Form): Diagonals {
  return { row: new Float64Array(K.rows).fill(1), column: new Float64Array(K.columns).fill(1) };
}

/** The ∞-norms or the 1-norms of the rescaled matrix's lines. */
function measureLines(K: SparseMatrix, { row, column }: Diagonals, sums: boolean, norms: Diagonals): void {
  const { columnStart, rowIndex, values } = K;
  const ofRows = norms.row.fill(0);
  for (let j = 0, k = 0; j < K.columns; j++) {
    const factor = column[j];
    let norm = 0;
    for (const end = columnStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const size = Math.abs(values[k]) * row[i] * factor;
      if (sums) {
        norm += size;
        ofRows[i] += size;
      } else {
        if (size > norm) norm = size;
        if (size > ofRows[i]) ofRows[i] = size;
      }
    }
    norms.column[j] = norm;
  }
}

/** Divides factors by a power of their norms. A cone that must keep its shape takes the largest of its own. */
function divide(factors: Float64Array, norms: Float64Array, root: boolean, cones: Cone[], byCone: boolean): void {
  forEachCone(cones, norms.length, (cone, from, to) => {
    if (!byCone && cone.type !== "semidefinite") return;
    let largest = 0;
    for (let i = from; i < to; i++) largest = Math.max(largest, norms[i]);
    norms.fill(largest, from, to);
  });
  for (let i = 0; i < norms.length; i++) if (norms[i] > 0) factors[i] /= root ? Math.sqrt(norms[i]) : norms[i];
}

export interface Equilibration {
  ruizPasses: number;
  pockChambolle: boolean;
  /** One factor for each cone. Otherwise only semidefinite cones are kept so. */
  byCone: boolean;
}

/**
 * Ruiz's passes divide each line by the root of its ∞-norm, and Pock and Chambolle's by that of its 1-norm. In place.
 */
export function equilibrate(form: Form, diagonals: Diagonals, plan: Equilibration): Diagonals {
  const norms = unitDiagonals(form);
  for (let pass = 0; pass < plan.ruizPasses + Number(plan.pockChambolle); pass++) {
    measureLines(form.K, diagonals, pass === plan.ruizPasses, norms);
    divide(diagonals.row, norms.row, true, form.rowCones, plan.byCone);
    divide(diagonals.column, norms.column, true, form.columnCones, plan.byCone);
  }
  return diagonals;
}

/** Gives each row, or each column, the ∞-norm 1. In place. */
export function normalise(form: Form, diagonals: Diagonals, side: keyof Diagonals): Diagonals {
  const norms = unitDiagonals(form);
  measureLines(form.K, diagonals, false, norms);
  divide(diagonals[side], norms[side], false, side === "row" ? form.rowCones : form.columnCones, true);
  return diagonals;
}
