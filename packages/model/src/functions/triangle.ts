import { InputError } from "@opt/core";
import { requireList } from "@opt/linalg/internal";
import { requireCurvature } from "../algebra/curvature.js";
import { type Operand, toExpression } from "../algebra/expression.js";
import { type Form, flatten } from "../algebra/form.js";
import { print } from "../algebra/print.js";

/** The rows of a symmetric matrix. */
export type OperandMatrix = readonly ArrayLike<Operand>[];

/** Mirror entries may differ by this much of their coefficients. */
const ROUNDING = 1e-12;

/** The symmetric matrix with this lower triangle, listed row by row. */
export function fromTriangle<T>(order: number, triangle: ArrayLike<T>): T[][] {
  const at = (i: number, j: number): T => (j > i ? at(j, i) : triangle[(i * (i + 1)) / 2 + j]);
  return Array.from({ length: order }, (_, i) => Array.from({ length: order }, (_, j) => at(i, j)));
}

function size({ weights, constant }: Form): number {
  return weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), Math.abs(constant));
}

/** The lower triangle of the argument of the function `name`, which must be square, symmetric and affine. */
export function toTriangle(matrix: OperandMatrix, name: string): Form[] {
  const field = `the matrix of ${name}`;
  const order = requireList(matrix, field).length;
  if (order === 0) throw new InputError(field, "must not be empty");
  for (let i = 0; i < order; i++) requireList(matrix[i], `row ${i} of ${field}`, order);
  const triangle: Form[] = [];
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = toExpression(matrix[i][j], `entry [${i}][${j}] of ${field}`);
      const mirror = toExpression(matrix[j][i], `entry [${j}][${i}] of ${field}`);
      const form = flatten(entry);
      requireCurvature(form, 0, `entry [${i}][${j}]`, () => field);
      if (entry !== mirror && size(flatten(entry.minus(mirror))) > ROUNDING * size(form)) {
        throw new InputError(
          field,
          `must be symmetric, but [${i}][${j}] is ${print(form)} and [${j}][${i}] is ${mirror}`,
        );
      }
      triangle.push(form);
    }
  }
  return triangle;
}
