import { requireFinite } from "@opt/linalg/internal";
import { requireCurvature } from "./algebra/curvature.js";
import type { Expression } from "./algebra/expression.js";
import { type Form, flatten, isAffine, requireOwner } from "./algebra/form.js";
import { print, printBounds } from "./algebra/print.js";
import { type Bounds, changeBounds, type MatrixRelation, type Relation } from "./algebra/relation.js";
import type { Compiler } from "./compile/compiler.js";
import type { Tableau } from "./compile/tableau.js";
import { requireVariable, type Variable } from "./variable.js";

function requireConvexSet(name: string, form: Form, { lower, upper }: Bounds): void {
  const subject = (): string => `constraint ${JSON.stringify(name)} (${printBounds(print(form), lower, upper)})`;
  const [above, below] = [upper < Infinity, lower > -Infinity];
  if (above && below) requireCurvature(form, 0, "what is fixed, or bounded on both sides,", subject);
  else if (below) requireCurvature(form, -1, "what is bounded below", subject);
  else requireCurvature(form, 1, "what is bounded above", subject);
}

/** lower ≤ expression ≤ upper, in a model. If the right side was an expression, this is left − right against 0. */
export class Constraint {
  readonly name: string;
  /** Its row in the `Problem`, which never changes. */
  readonly index: number;
  /** @internal */
  readonly owner: Tableau;
  private body: Expression;
  private bounds: Bounds;
  /** The constant of the row, which has moved to its bounds. */
  private readonly shift: number;
  /** Kept only where a change of bounds could make the constraint non-convex. */
  private readonly curved: Form | undefined;

  /** @internal */
  constructor(owner: Tableau, compiler: Compiler, name: string, { body, lower, upper }: Relation) {
    const form = requireOwner(flatten(body), owner);
    this.name = name;
    this.owner = owner;
    this.body = body;
    this.bounds = { lower, upper };
    this.curved = isAffine(form) ? undefined : form;
    if (this.curved) requireConvexSet(name, form, this.bounds);
    const row = compiler.constraint(form, name);
    this.shift = row.constant;
    this.index = owner.addRow(owner.permanent, name, row, lower, upper);
  }

  /** What is bounded. */
  get expression(): Expression {
    return this.body;
  }

  get lower(): number {
    return this.bounds.lower;
  }

  get upper(): number {
    return this.bounds.upper;
  }

  /** Changes the right-hand side. A side that is left out stays as it is. */
  setBounds(bounds: Partial<Bounds>): void {
    const next = changeBounds(this.bounds, bounds);
    if (this.curved && (next.lower > -Infinity || next.upper < Infinity))
      requireConvexSet(this.name, this.curved, next);
    this.bounds = next;
    this.owner.rowLower[this.index] = next.lower - this.shift;
    this.owner.rowUpper[this.index] = next.upper - this.shift;
  }

  /** Adds coefficient·variable to its expression, which is how a new variable enters an old constraint. */
  addTerm(variable: Variable, coefficient: number): void {
    const { index } = requireVariable(variable, this.owner);
    this.owner.A.add(this.index, index, requireFinite(coefficient, "coefficient"));
    this.body = this.body.plus(variable.times(coefficient));
  }

  toString(): string {
    return `${this.name}: ${printBounds(this.body.toString(), this.lower, this.upper)}`;
  }
}

/** That a matrix is positive semidefinite, in a model. */
export class MatrixConstraint {
  readonly name: string;
  readonly order: number;
  /** @internal Its first row of G. */
  readonly start: number;
  /** @internal */
  readonly owner: Tableau;
  private readonly text: string;

  /** @internal */
  constructor(owner: Tableau, compiler: Compiler, name: string, relation: MatrixRelation) {
    const entries = relation.entries.map((form) => compiler.constraint(requireOwner(form, owner), name));
    this.name = name;
    this.order = relation.order;
    this.start = owner.addCone(owner.permanent, { type: "semidefinite", order: relation.order }, entries);
    this.owner = owner;
    this.text = `${name}: ${relation}`;
  }

  toString(): string {
    return this.text;
  }
}
