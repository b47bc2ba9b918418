import { type Cone, InputError } from "@opt/core";
import { type Curvature, hasSign, requireCurvature } from "../algebra/curvature.js";
import { Expression, toExpression } from "../algebra/expression.js";
import type { Form } from "../algebra/form.js";
import type { Linear } from "../algebra/linear.js";
import { printCall } from "../algebra/print.js";

/** What a function may add to the problem. */
export interface Graph {
  /** A new free column. */
  auxiliary(): Linear;
  nonnegative(row: Linear): void;
  inCone(cone: Cone, entries: readonly Linear[]): void;
}

export interface Rule {
  name: string;
  curvature: 1 | -1;
  /** In each argument. "magnitude" is increasing where that is positive, and decreasing where it is negative. */
  monotony: "increasing" | "magnitude" | "none";
  /** Whether it is defined only for arguments that are not negative. */
  nonnegativeDomain?: boolean;
  /** 1 if the value is never negative, −1 if it is never positive, and otherwise 0. */
  sign(args: readonly Form[]): number;
  value(args: number[]): number;
  /** Constrains t ≥ f(args) if f is convex, and t ≤ f(args) if it is concave. */
  bound(graph: Graph, t: Linear, args: Linear[]): void;
}

/** A convex or concave function of arguments that keep it so. */
export class Atom extends Expression {
  readonly sign: number;

  constructor(
    readonly rule: Rule,
    readonly args: readonly Form[],
    readonly owner: object,
  ) {
    super();
    this.sign = rule.sign(args);
  }

  get kind(): "atom" {
    return "atom";
  }
}

function allowedCurvature({ monotony, curvature }: Rule, arg: Form): Curvature {
  if (monotony === "increasing") return curvature;
  if (monotony === "none") return 0;
  return hasSign(arg, 1) ? 1 : hasSign(arg, -1) ? -1 : 0;
}

const ROLES = { increasing: "its argument", none: "its argument", magnitude: "an argument that may take either sign" };

export function apply(rule: Rule, args: readonly Form[]): Expression {
  const subject = (): string => printCall(rule.name, args);
  const owner = args.find((arg) => arg.owner)?.owner;
  if (!owner) {
    const constants = args.map((arg) => arg.constant);
    const value = rule.value(constants);
    const outside = rule.nonnegativeDomain && constants.some((entry) => entry < 0);
    if (outside || !Number.isFinite(value)) throw new InputError(subject(), "has no finite value");
    return toExpression(value, rule.name);
  }
  for (const arg of args) {
    if (arg.owner && arg.owner !== owner) throw new InputError(subject(), "mixes the variables of two models");
    const allowed = allowedCurvature(rule, arg);
    requireCurvature(arg, allowed, allowed === 0 ? ROLES[rule.monotony] : "its argument", subject);
  }
  return new Atom(rule, args, owner);
}
