import { PivotError, type SparseFactorization, type SparseMatrix, sparseCholesky } from "@opt/linalg";
import { diagonalOf, TripletList } from "@opt/linalg/internal";
import type { Product } from "./expression.js";
import type { Form } from "./form.js";
import { accumulate, constant, type Linear, scaled, toLinear } from "./linear.js";

export interface WeightedProduct {
  weight: number;
  product: Product;
}

/** A sum of products, written as sign·Σ squares[k]² + rest. */
export interface Squares {
  sign: 1 | -1;
  squares: Linear[];
  rest: Linear;
}

/** Tried in turn on a unit diagonal. The last is the rounding that the solvers' own test of convexity forgives. */
const SHIFTS = [0, 1e-14, 1e-12, 1e-10, 1e-7];

export function productsOf({ leaves, weights }: Form): WeightedProduct[] {
  const products: WeightedProduct[] = [];
  for (let k = 0; k < leaves.length; k++) {
    const product = leaves[k];
    if (product.kind === "product") products.push({ weight: weights[k], product });
  }
  return products;
}

/** Whether they are squares with weights of one sign, whose curvature needs no factorisation. */
export function arePlainSquares(products: readonly WeightedProduct[]): boolean {
  const positive = products[0]?.weight > 0;
  return products.every(({ weight, product }) => product.left === product.right && weight > 0 === positive);
}

/** Adds weight·a·b to ½xᵀQx + rest. */
export function expand(weight: number, a: Linear, b: Linear, Q: TripletList, rest: Linear): void {
  for (let p = 0; p < a.columns.length; p++) {
    for (let q = 0; q < b.columns.length; q++) {
      const [i, j] = [a.columns[p], b.columns[q]];
      Q.addSymmetric(i, j, (i === j ? 2 : 1) * weight * a.weights[p] * b.weights[q]);
    }
  }
  if (b.constant !== 0) accumulate(rest, weight * b.constant, a);
  if (a.constant !== 0) accumulate(rest, weight * a.constant, { ...b, constant: 0 });
}

function tryCholesky(unit: SparseMatrix, shift: number): SparseFactorization | undefined {
  const shifted = new TripletList(unit.values.length + unit.columns).addAll(unit);
  for (let j = 0; j < unit.columns; j++) shifted.add(j, j, 1 + shift);
  try {
    return sparseCholesky(shifted.toMatrix(unit.rows, unit.columns));
  } catch (error) {
    if (error instanceof PivotError) return undefined;
    throw error;
  }
}

/** Sparse fₖ with sign·½xᵀQx = Σ fₖ², if there are any. Row j of Q stands for `columns[j]`. */
function factorise(Q: SparseMatrix, sign: number, columns: readonly number[]): Linear[] | undefined {
  const roots = diagonalOf(Q).map((entry) => Math.sqrt(sign * entry));
  if (roots.some(Number.isNaN)) return undefined;
  const below = new TripletList(Q.values.length);
  for (let j = 0; j < Q.columns; j++) {
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      const i = Q.rowIndex[k];
      if (i <= j) continue;
      if (roots[i] === 0 || roots[j] === 0) return undefined;
      below.add(i, j, (sign * Q.values[k]) / roots[i] / roots[j]);
    }
  }
  const unit = below.toMatrix(Q.rows, Q.columns);
  for (const shift of SHIFTS) {
    const factor = tryCholesky(unit, shift);
    if (!factor) continue;
    const { L, D } = factor.factors();
    const squares: Linear[] = [];
    for (let j = 0; j < Q.columns; j++) {
      const square = constant(0);
      let size = 0;
      for (let k = L.columnStart[j]; k < L.columnStart[j + 1]; k++) {
        const i = factor.analysis.permutation[L.rowIndex[k]];
        square.columns.push(columns[i]);
        square.weights.push(L.values[k] * Math.sqrt(D[j] / 2) * roots[i]);
        size += D[j] * L.values[k] ** 2;
      }
      // A square as small as the shift is the shift's own doing, and would curve the null space of Q.
      if (size > Math.min(100 * shift, 1e-9)) squares.push(square);
    }
    return squares;
  }
  return undefined;
}

function completeSquares(products: readonly WeightedProduct[]): Squares | undefined {
  if (arePlainSquares(products)) {
    const squares = products.map(({ weight, product }) => scaled(Math.sqrt(Math.abs(weight)), toLinear(product.left)));
    return { sign: products[0].weight > 0 ? 1 : -1, squares, rest: constant(0) };
  }
  // Only the columns that appear are numbered, so that the cost does not grow with the rest of the model.
  const places = new Map<number, number>();
  const place = (index: number): number => places.get(index) ?? places.set(index, places.size).size - 1;
  const local = (form: Form): Linear => ({ ...form, columns: toLinear(form).columns.map(place) });
  const entries = new TripletList();
  const rest = constant(0);
  for (const { weight, product } of products) expand(weight, local(product.left), local(product.right), entries, rest);
  const columns = [...places.keys()];
  rest.columns = rest.columns.map((k) => columns[k]);
  const Q = entries.toMatrix(columns.length, columns.length);
  const sign = diagonalOf(Q).some((entry) => entry < 0) ? -1 : 1;
  const squares = Q.values.length === 0 ? [] : factorise(Q, sign, columns);
  return squares && { sign, squares, rest };
}

const known = new WeakMap<Form, Squares | undefined>();

/** The products of a form, which must have one, taken together. Undefined if they are indefinite. */
export function squaresOf(form: Form): Squares | undefined {
  if (!known.has(form)) known.set(form, completeSquares(productsOf(form)));
  return known.get(form);
}
