import { InputError, type MatrixInput } from "@opt/core";
import { toSparse } from "@opt/linalg";
import { isList, isRecord, requireList } from "@opt/linalg/internal";
import { addScaled, Expression, type Operand, Product, toExpression, ZERO } from "../algebra/expression.js";
import { flatten, isAffine } from "../algebra/form.js";
import { MatrixRelation } from "../algebra/relation.js";
import { apply, type Rule } from "./atom.js";
import * as rules from "./rules.js";
import { type OperandMatrix, toTriangle } from "./triangle.js";

/** An array, or an object such as `Model.variables` makes from keys. */
type Operands = ArrayLike<Operand> | Readonly<Record<string, Operand>>;

function isKeyed(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function toItems(operands: Operands, name: string): ArrayLike<unknown> {
  return isKeyed(operands) ? Object.values(operands) : requireList(operands, `the argument of ${name}`);
}

function toExpressions(operands: Operands, name: string): Expression[] {
  return Array.from(toItems(operands, name)).map((item, k) =>
    item instanceof Expression ? item : toExpression(item, `item ${k} of ${name}`),
  );
}

function ofOne(rule: Rule): (x: Operand) => Expression {
  return (x) => apply(rule, [flatten(toExpression(x, `the argument of ${rule.name}`))]);
}

function ofMany(rule: Rule): (items: Operands) => Expression {
  return (items) => {
    const args = toExpressions(items, rule.name).map(flatten);
    if (args.length === 0) throw new InputError(`the argument of ${rule.name}`, "must not be empty");
    return apply(rule, args);
  };
}

function sum(items: Operands): Expression {
  return toExpressions(items, "sum").reduce((total, item) => total.plus(item), ZERO);
}

function dot(left: Operands, right: Operands): Expression {
  const [first, second] = ["the first argument of dot", "the second argument of dot"];
  let total = ZERO;
  const add = (a: unknown, b: unknown, key: string | number): void => {
    if (b instanceof Expression && Number.isFinite(a)) total = addScaled(total, a as number, b, second);
    else total = total.plus(toExpression(a, `item ${key} of ${first}`).times(toOperand(b, `item ${key} of ${second}`)));
  };
  if (isKeyed(left) && isKeyed(right)) {
    for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) add(left[key], right[key], key);
  } else {
    const a = requireList(left, first);
    const b = requireList(right, second, a.length);
    for (let k = 0; k < a.length; k++) add(a[k], b[k], k);
  }
  return total;
}

function toOperand(value: unknown, field: string): Operand {
  return Number.isFinite(value) ? (value as number) : toExpression(value, field);
}

function square(x: Operand): Expression {
  const form = flatten(toExpression(x, "the argument of square"));
  return form.owner && isAffine(form) ? new Product(form, form) : apply(rules.SQUARE, [form]);
}

function quadraticForm(x: ArrayLike<Operand>, matrix: MatrixInput): Expression {
  const items = toExpressions(requireList(x, "the vector of quadraticForm") as ArrayLike<Operand>, "quadraticForm");
  const field = "the matrix of quadraticForm";
  const { rows, columns, columnStart, rowIndex, values } = toSparse(matrix, field);
  if (rows !== items.length || columns !== rows) {
    throw new InputError(field, `must be ${items.length} by ${items.length}, got ${rows} by ${columns}`);
  }
  const products = items.map((item, j) => {
    let combination = ZERO;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      combination = addScaled(combination, values[k], items[rowIndex[k]], field);
    }
    return item.times(combination);
  });
  return sum(products);
}

/** Functions of expressions. They do not use `this`, so `const { sum, abs } = expr` works. */
export const expr = Object.freeze({
  /** Σ items. */
  sum,
  /** Σ leftₖ·rightₖ, for two arrays of one length or two objects with the same keys. */
  dot,
  /** |x|. Convex. */
  abs: ofOne(rules.ABS),
  /** The largest item. Convex. */
  max: ofMany(rules.MAX),
  /** The smallest item. Concave. */
  min: ofMany(rules.MIN),
  /** Σ |items|. Convex. */
  norm1: ofMany(rules.NORM_1),
  /** √(Σ items²). Convex. */
  norm2: ofMany(rules.NORM_2),
  /** The largest |item|. Convex. */
  normInf: ofMany(rules.NORM_INF),
  /** x². Convex. */
  square,
  /** Σ items². Convex. */
  sumSquares: (items: Operands): Expression => sum(toExpressions(items, "sumSquares").map(square)),
  /** xᵀPx, with no factor ½. Convex if P is positive semidefinite, and concave if it is negative semidefinite. */
  quadraticForm,
  /** √x. Concave; it implies x ≥ 0. */
  sqrt: ofOne(rules.SQRT),
  /** eˣ. Convex. */
  exp: ofOne(rules.EXP),
  /** The natural logarithm. Concave; it implies x > 0. */
  log: ofOne(rules.LOG),
  /** −x·log x, or its sum over an array. Concave; it implies x ≥ 0. */
  entropy(x: Operand | Operands): Expression {
    const ofItem = ofOne(rules.ENTROPY);
    return isList(x) || isKeyed(x) ? sum(toExpressions(x as Operands, "entropy").map(ofItem)) : ofItem(x);
  },
  /** log Σ exp(items). Convex. */
  logSumExp: ofMany(rules.LOG_SUM_EXP),
  /** (Π items)^(1/n). Concave; it implies items ≥ 0. */
  geometricMean: ofMany(rules.GEOMETRIC_MEAN),
  /** Of a symmetric matrix of linear expressions. Convex. */
  largestEigenvalue(matrix: OperandMatrix): Expression {
    const triangle = toTriangle(matrix, "largestEigenvalue");
    return apply(rules.largestEigenvalueRule(matrix.length), triangle);
  },
  /** That a symmetric matrix of linear expressions is positive semidefinite, for `Model.constraint`. */
  semidefinite(matrix: OperandMatrix): MatrixRelation {
    const triangle = toTriangle(matrix, "semidefinite");
    return new MatrixRelation(matrix.length, triangle);
  },
});
