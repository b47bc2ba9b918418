// The check has its own arithmetic, so that a fault in a solver's products cannot also hide itself.
import type { SparseMatrix } from "@opt/linalg";
import { transient } from "@opt/linalg/internal";

/** For each entry of a product: its value, Σ|terms|, and the largest coefficient that takes part. */
export interface Product {
  value: Float64Array;
  terms: Float64Array;
  largest: Float64Array;
}

export function emptyProduct(length: number): Product {
  return { value: transient.floats(length), terms: transient.floats(length), largest: transient.floats(length) };
}

/** Not to be added to. */
export function zeroProduct(length: number): Product {
  const zeros = transient.floats(length);
  return { value: zeros, terms: zeros, largest: zeros };
}

/** Mx. */
export function rowProduct(M: SparseMatrix, x: Float64Array): Product {
  const { columnStart, rowIndex, values } = M;
  const product = emptyProduct(M.rows);
  const { value, terms, largest } = product;
  for (let j = 0; j < M.columns; j++) {
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const term = values[k] * x[j];
      value[i] += term;
      terms[i] += Math.abs(term);
      if (Math.abs(values[k]) > largest[i]) largest[i] = Math.abs(values[k]);
    }
  }
  return product;
}

/** Adds Mᵀy to `product`. */
export function addColumnProduct(product: Product, M: SparseMatrix, y: Float64Array): Product {
  const { columnStart, rowIndex, values } = M;
  for (let j = 0; j < M.columns; j++) {
    let value = product.value[j];
    let terms = product.terms[j];
    let largest = product.largest[j];
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++) {
      const term = values[k] * y[rowIndex[k]];
      value += term;
      terms += Math.abs(term);
      if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
    }
    product.value[j] = value;
    product.terms[j] = terms;
    product.largest[j] = largest;
  }
  return product;
}

/** A sum, with the Σ|terms| against which its cancellation is judged. */
export class Sum {
  value = 0;
  terms = 0;

  add(term: number): void {
    this.value += term;
    this.terms += Math.abs(term);
  }
}

export type Place = "row" | "column" | "cone";

/** The largest relative violation seen, and where. NaN counts as infinite. */
export class Worst {
  value = 0;
  place: Place = "row";
  index = 0;

  note(violation: number, magnitude: number, place: Place, index: number): void {
    if (violation <= 0) return;
    const relative = violation / magnitude;
    if (relative <= this.value) return;
    this.value = Number.isNaN(relative) ? Infinity : relative;
    this.place = place;
    this.index = index;
  }
}
