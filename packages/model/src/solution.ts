import { InputError, type Result, type Status } from "@opt/core";
import { describe, isRecord } from "@opt/linalg/internal";
import { evaluator } from "./algebra/evaluate.js";
import { Expression, type Operand } from "./algebra/expression.js";
import { type Form, flatten, requireOwner } from "./algebra/form.js";
import { Constraint, MatrixConstraint } from "./constraint.js";
import type { Directory } from "./directory.js";
import { fromTriangle } from "./functions/triangle.js";
import { Variable } from "./variable.js";

/** A model's variables and constraints, by name. */
export interface Handles {
  owner: object;
  variables: Directory;
  constraints: Map<string, Constraint | MatrixConstraint>;
}

/** One item, or arrays and objects of them to any depth. */
type Nested<Item> = Item | readonly Nested<Item>[] | { readonly [key: string]: Nested<Item> };

/** The same shape, with numbers in place of the items. */
type Numbers<Shape> = Shape extends MatrixConstraint
  ? number[][]
  : Shape extends Operand | Constraint | string
    ? number
    : { -readonly [Key in keyof Shape]: Numbers<Shape[Key]> };

function mapNested(shape: unknown, read: (item: unknown) => unknown): unknown {
  if (Array.isArray(shape)) return shape.map((item) => mapNested(item, read));
  if (!isRecord(shape) || ![Object.prototype, null].includes(Object.getPrototypeOf(shape))) return read(shape);
  return Object.fromEntries(Object.entries(shape).map(([key, item]) => [key, mapNested(item, read)]));
}

function lookUp<Handle>(names: Pick<Map<string, Handle>, "get">, name: string, kind: string): Handle {
  const handle = names.get(name);
  if (handle) return handle;
  throw new InputError(JSON.stringify(name), `is not the name of a ${kind}; give a single one's name, or a handle`);
}

function entryOf(values: ArrayLike<number> | undefined, index: number, name: string): number {
  if (values && index < values.length) return values[index];
  throw new InputError(name, "was added after this solve; solve the model again");
}

/** The commonest cause of an unbounded model is a variable that was taken to be nonnegative. */
function adviceOnRay({ ray }: Result, { variables }: Handles): string {
  if (!ray) return "";
  let [steepest, name] = [-1e-6 * ray.reduce((most, step) => Math.max(most, Math.abs(step)), 0), ""];
  for (const variable of variables.all) {
    if (ray[variable.index] < steepest) [steepest, name] = [ray[variable.index], variable.name];
  }
  return (
    name && ` (${name} falls without end: a variable has no lower bound unless it is given one, as in { lower: 0 })`
  );
}

/** A solver's answer, in the model's own terms. */
export class ModelSolution<Outcome extends Result = Result> {
  readonly status: Status;
  /** The outcome in a sentence, for people. */
  readonly message: string;
  readonly objective: number;
  /** The solver's own result, for `verify` and for the option `start`. */
  readonly result: Outcome;
  readonly #handles: Handles;
  readonly #evaluate: (form: Form) => number;

  /** @internal */
  constructor(handles: Handles, result: Outcome) {
    this.status = result.status;
    this.message = result.message + adviceOnRay(result, handles);
    this.objective = result.objective;
    this.result = result;
    this.#handles = handles;
    this.#evaluate = evaluator(({ index, name }) => entryOf(result.x, index, name));
  }

  /** The value of a variable, its name or any expression; or of an array or object of them, in the same shape. */
  value<const Shape extends Nested<Operand | string>>(of: Shape): Numbers<Shape> {
    this.#refuse("values", ["infeasible", "numerical-error"]);
    const { variables, owner } = this.#handles;
    return mapNested(of, (item) => {
      if (typeof item === "number") return item;
      const expression = typeof item === "string" ? lookUp(variables, item, "variable") : item;
      if (expression instanceof Expression) return this.#evaluate(requireOwner(flatten(expression), owner));
      throw new InputError("the argument of value", `must be an expression or a name, got ${describe(item)}`);
    }) as Numbers<Shape>;
  }

  /** Every variable's value, by name. */
  values(): Record<string, number> {
    this.#refuse("values", ["infeasible", "numerical-error"]);
    const { x } = this.result;
    const solved = this.#handles.variables.all.filter(({ index }) => index < x.length);
    return Object.fromEntries(solved.map(({ name, index }) => [name, x[index]]));
  }

  /**
   * The rate at which the optimal objective changes as a constraint's right-hand side rises. For a variable it is that
   * of its bound, the reduced cost, and for a semidefinite constraint it is a matrix. With integer variables, it is the
   * rate while they are held at their values.
   */
  dual<const Shape extends Nested<Constraint | MatrixConstraint | Variable | string>>(of: Shape): Numbers<Shape> {
    return mapNested(of, (item) => {
      if (typeof item !== "string") return this.#dualOf(item);
      const { constraints, variables } = this.#handles;
      const handle = constraints.get(item) ?? lookUp(variables, item, "constraint or variable");
      if (!(handle instanceof MatrixConstraint)) return this.#dualOf(handle);
      throw new InputError(JSON.stringify(item), "has a matrix for its dual; use dualMatrix");
    }) as Numbers<Shape>;
  }

  /** The dual of a semidefinite constraint, by name. */
  dualMatrix(name: string): number[][] {
    const handle = lookUp(this.#handles.constraints, name, "constraint");
    if (handle instanceof MatrixConstraint) return this.dual(handle);
    throw new InputError(JSON.stringify(name), "has a number for its dual; use dual");
  }

  #dualOf(item: unknown): number | number[][] {
    this.#refuse("duals", ["infeasible", "unbounded", "numerical-error"]);
    if (!(item instanceof Constraint || item instanceof MatrixConstraint || item instanceof Variable)) {
      throw new InputError("the argument of dual", `must be a constraint, a variable or a name, got ${describe(item)}`);
    }
    if (item.owner !== this.#handles.owner) throw new InputError(item.name, "belongs to another model");
    const { rowDuals, reducedCosts, coneDuals } = this.result;
    if (item instanceof Variable) return entryOf(reducedCosts, item.index, item.name);
    if (item instanceof Constraint) return entryOf(rowDuals, item.index, item.name);
    const { order, start, name } = item;
    const triangle = Array.from({ length: (order * (order + 1)) / 2 }, (_, k) => entryOf(coneDuals, start + k, name));
    return fromTriangle(order, triangle);
  }

  #refuse(what: string, statuses: readonly Status[]): void {
    const { nodes, ray } = this.result;
    const reason = `has no ${what}, since its status is "${this.status}"`;
    if (statuses.includes(this.status)) throw new InputError("solution", `${reason}; look at status first`);
    if (nodes === undefined || ray || Number.isFinite(this.objective)) return;
    throw new InputError("solution", `${reason} and no integer solution was found, as its infinite objective shows`);
  }
}
