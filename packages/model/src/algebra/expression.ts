import { InputError } from "@opt/core";
import { describe, requireFinite, requireNumber } from "@opt/linalg/internal";
import { nonConvex } from "./curvature.js";
import { type Form, flatten, isAffine } from "./form.js";
import { print } from "./print.js";
import { Relation, toBound } from "./relation.js";

/** Wherever an expression is wanted, a number will do. */
export type Operand = Expression | number;

/** A formula in a model's variables. It never changes: each method returns a new one. */
export abstract class Expression {
  /** @internal */
  abstract get kind(): "sum" | "variable" | "product" | "atom";
  /** @internal Its place in the arrays of a running `flatten`, and otherwise 0. */
  slot = 0;

  plus(other: Operand): Expression {
    return addScaled(this, 1, other, "the argument of plus");
  }

  minus(other: Operand): Expression {
    return addScaled(this, -1, other, "the argument of minus");
  }

  /** By a number; or, if both are linear, by an expression, which gives a quadratic. */
  times(factor: Operand): Expression {
    if (factor instanceof Expression) return multiply(this, factor);
    return new Sum(undefined, requireFinite(factor, "the argument of times"), this, 0);
  }

  dividedBy(divisor: number): Expression {
    const usable = (d: number): boolean => Number.isFinite(d) && Number.isFinite(1 / d);
    return this.times(1 / requireNumber(divisor, "the argument of dividedBy", "a finite nonzero number", usable));
  }

  /** this ≤ limit, for `Model.constraint`. */
  atMost(limit: Operand): Relation {
    if (limit instanceof Expression) return new Relation(this.minus(limit), -Infinity, 0);
    return new Relation(this, -Infinity, toBound(limit, "the argument of atMost", Infinity));
  }

  /** this ≥ limit. */
  atLeast(limit: Operand): Relation {
    if (limit instanceof Expression) return new Relation(this.minus(limit), 0, Infinity);
    return new Relation(this, toBound(limit, "the argument of atLeast", -Infinity), Infinity);
  }

  /** this = value. */
  equals(value: Operand): Relation {
    if (value instanceof Expression) return new Relation(this.minus(value), 0, 0);
    return new Relation(this, requireFinite(value, "the argument of equals"), value);
  }

  /** lower ≤ this ≤ upper. */
  between(lower: number, upper: number): Relation {
    return new Relation(this, toBound(lower, "lower", -Infinity), toBound(upper, "upper", Infinity));
  }

  /** For people: a long expression is cut short. */
  toString(): string {
    return print(flatten(this));
  }

  /** JavaScript would otherwise turn `x + y` into text and `x <= 4` into false. */
  valueOf(): never {
    const advice = "write x.plus(y), x.times(2) or x.atMost(4), and read values with solution.value(x)";
    throw new InputError(this.toString(), `cannot be used with operators such as +, * and <=; ${advice}`);
  }
}

/** rest + weight·term + constant. A long sum is a chain of these, so adding a term copies nothing. */
export class Sum extends Expression {
  constructor(
    readonly rest: Expression | undefined,
    readonly weight: number,
    readonly term: Expression | undefined,
    readonly constant: number,
  ) {
    super();
  }

  get kind(): "sum" {
    return "sum";
  }
}

/** Of two affine forms. It is a square if they are the same object. */
export class Product extends Expression {
  readonly owner: Form["owner"];

  constructor(
    readonly left: Form,
    readonly right: Form,
  ) {
    super();
    this.owner = left.owner;
    if (left.owner !== right.owner) throw new InputError(this.toString(), "mixes the variables of two models");
  }

  get kind(): "product" {
    return "product";
  }
}

export const ZERO: Expression = new Sum(undefined, 0, undefined, 0);

/** base + weight·operand. */
export function addScaled(base: Expression, weight: number, operand: unknown, field: string): Expression {
  if (!(operand instanceof Expression)) {
    if (Number.isFinite(operand)) return new Sum(base, 0, undefined, weight * (operand as number));
    throw new InputError(field, `must be an expression or a finite number, got ${describe(operand)}`);
  }
  // Absorbing a multiple halves the nodes of the usual sum of multiples.
  if (operand instanceof Sum && !operand.rest) {
    return new Sum(base, weight * operand.weight, operand.term, weight * operand.constant);
  }
  return new Sum(base, weight, operand, 0);
}

export function toExpression(operand: unknown, field: string): Expression {
  return operand instanceof Expression ? operand : addScaled(ZERO, 1, operand, field);
}

function multiply(a: Expression, b: Expression): Expression {
  const left = flatten(a);
  const right = a === b ? left : flatten(b);
  if (left.leaves.length === 0) return b.times(left.constant);
  if (right.leaves.length === 0) return a.times(right.constant);
  if (isAffine(left) && isAffine(right)) return new Product(left, right);
  throw nonConvex(`(${print(left)}) * (${print(right)})`, "only linear expressions can be multiplied together");
}
