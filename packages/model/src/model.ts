import { type CanonicalProblem, InputError, type Result, type Sense } from "@opt/core";
import { describe, isList, isRecord, requireCount, requireDimension, requireFinite } from "@opt/linalg/internal";
import { requireCurvature } from "./algebra/curvature.js";
import { type Expression, type Operand, toExpression, ZERO } from "./algebra/expression.js";
import { flatten, requireOwner } from "./algebra/form.js";
import { print, printBounds } from "./algebra/print.js";
import { MatrixRelation, Relation } from "./algebra/relation.js";
import { Compiler } from "./compile/compiler.js";
import { Tableau } from "./compile/tableau.js";
import { Constraint, MatrixConstraint } from "./constraint.js";
import { Directory } from "./directory.js";
import { fromTriangle } from "./functions/triangle.js";
import { type Handles, ModelSolution } from "./solution.js";
import { requireVariable, toGroup, Variable, type VariableOptions } from "./variable.js";

function requireName(name: unknown, field = "name"): string {
  if (typeof name === "string" && name !== "") return name;
  throw new InputError(field, `must be a string that is not empty, got ${describe(name)}`);
}

function taken(name: string, kind: string): InputError {
  return new InputError("name", `${JSON.stringify(name)} is already that of a ${kind}; choose another`);
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Variables, constraints and an objective. It can be changed and solved again. A call that throws changes nothing. */
export class Model {
  private readonly tableau = new Tableau();
  private readonly compiler = new Compiler(this.tableau);
  private readonly handles: Handles = { owner: this.tableau, variables: new Directory(), constraints: new Map() };
  private sense: Sense = "minimize";
  private goal: Expression = ZERO;
  private compiled = this.compiler.objective(flatten(ZERO));
  /** From `setCost`, since the objective was last set. */
  private readonly costs = new Map<Variable, number>();

  /** Without `lower` and `upper` it is free: it may be negative. */
  variable(name: string, options: VariableOptions = {}): Variable {
    return this.declare(name, 1, (): [] => [], options)[0];
  }

  /** An array of variables, named `name[0]`, `name[1]`, …. They are free unless bounds are given. */
  variables(name: string, count: number, options?: VariableOptions<[index: number]>): Variable[];
  /** A table of variables, named `name[0][0]`, …. */
  variables(
    name: string,
    shape: readonly [rows: number, columns: number],
    options?: VariableOptions<[row: number, column: number]>,
  ): Variable[][];
  /** A variable for each key, named `name[key]`. */
  variables<Key extends string>(
    name: string,
    keys: readonly Key[],
    options?: VariableOptions<[key: Key]>,
  ): Record<Key, Variable>;
  variables(name: string, shape: unknown, options: object = {}): Variable[] | Variable[][] | Record<string, Variable> {
    if (!isList(shape)) return this.declare(name, requireDimension(shape, "count"), (k) => [k], options);
    if (shape.length === 2 && typeof shape[0] === "number") {
      const [rows, columns] = times(2, (k) => requireDimension(shape[k], `shape[${k}]`));
      const count = requireDimension(rows * columns, "the number of variables");
      const all = this.declare(name, count, (k) => [Math.floor(k / columns), k % columns], options);
      return times(rows, (i) => all.slice(i * columns, (i + 1) * columns));
    }
    const keys = Array.from(shape, (key, k) => requireName(key, `keys[${k}]`));
    if (new Set(keys).size < keys.length) throw new InputError("keys", "must all differ");
    const all = this.declare(name, keys.length, (k) => [keys[k]], options);
    return Object.fromEntries(keys.map((key, k) => [key, all[k]]));
  }

  /** A table in which [i][j] and [j][i] are one variable. It is not semidefinite unless a constraint says so. */
  symmetricMatrix(
    name: string,
    order: number,
    options: VariableOptions<[row: number, column: number]> = {},
  ): Variable[][] {
    requireDimension((requireCount(order, "order", 1) * (order + 1)) / 2, "the number of variables");
    const places = times(order, (i) => times(i + 1, (j): [number, number] => [i, j])).flat();
    const triangle = this.declare(name, places.length, (k) => places[k], options);
    return fromTriangle(order, triangle);
  }

  /** Adds a constraint, such as `x.plus(y).atMost(4)`. */
  constraint(name: string, relation: Relation): Constraint;
  constraint(relation: Relation): Constraint;
  constraint(name: string, relation: MatrixRelation): MatrixConstraint;
  constraint(relation: MatrixRelation): MatrixConstraint;
  constraint(first: unknown, second?: unknown): Constraint | MatrixConstraint {
    const { constraints } = this.handles;
    const named = second !== undefined || typeof first === "string";
    const name = named ? requireName(first) : `constraint#${constraints.size}`;
    const relation = named ? second : first;
    if (constraints.has(name)) throw taken(name, "constraint");
    if (!(relation instanceof Relation || relation instanceof MatrixRelation)) {
      const makers = "atMost, atLeast, equals, between or expr.semidefinite";
      throw new InputError("relation", `must be made by ${makers}, got ${describe(relation)}`);
    }
    const constraint =
      relation instanceof Relation
        ? new Constraint(this.tableau, this.compiler, name, relation)
        : new MatrixConstraint(this.tableau, this.compiler, name, relation);
    constraints.set(name, constraint);
    return constraint;
  }

  /** Replaces the objective with a linear or convex one. Without an objective, any feasible point is optimal. */
  minimize(objective: Operand): void {
    this.setObjective("minimize", objective);
  }

  /** Replaces the objective with a linear or concave one. */
  maximize(objective: Operand): void {
    this.setObjective("maximize", objective);
  }

  /** Sets the coefficient of the objective's term cost·variable. Its products and functions stay as they are. */
  setCost(variable: Variable, cost: number): void {
    this.costs.set(requireVariable(variable, this.tableau), requireFinite(cost, "cost"));
  }

  /** The model as it is now, as plain data with names. Later changes do not reach it. */
  toProblem(): CanonicalProblem {
    const { block, linear, Q } = this.compiled;
    const constraints = this.tableau.toConstraints(block);
    const count = constraints.lower.length;
    const c = new Float64Array(count);
    for (let k = 0; k < linear.columns.length; k++) c[linear.columns[k]] += linear.weights[k];
    for (const [{ index }, change] of this.costChanges()) c[index] += change;
    const quadratic = Q.count > 0 ? Q.toMatrix(count, count) : undefined;
    const problem = { sense: this.sense, c, offset: linear.constant, ...constraints };
    return quadratic?.values.length ? { ...problem, Q: quadratic } : problem;
  }

  /** Solves with any solver, as in `model.solve(solve, { timeLimit: 10 })`. */
  solve<Options, Outcome extends Result>(
    solver: (problem: CanonicalProblem, options?: Options) => Outcome,
    options?: NoInfer<Options>,
  ): ModelSolution<Outcome>;
  /** With a solver that returns a promise, such as `solveAsync`. */
  solve<Options, Outcome extends Result>(
    solver: (problem: CanonicalProblem, options?: Options) => PromiseLike<Outcome>,
    options?: NoInfer<Options>,
  ): Promise<ModelSolution<Outcome>>;
  solve(
    solver: (problem: CanonicalProblem, options?: unknown) => Result | PromiseLike<Result>,
    options?: unknown,
  ): ModelSolution | Promise<ModelSolution> {
    if (typeof solver !== "function") {
      throw new InputError("solver", `must be a function, such as solve from @opt/all; got ${describe(solver)}`);
    }
    const read = this.reader();
    const outcome = solver(this.toProblem(), options);
    return isRecord(outcome) && "then" in outcome ? Promise.resolve(outcome).then(read) : read(outcome as Result);
  }

  /** Gives names to the result of solving `toProblem()` elsewhere. */
  read<Outcome extends Result>(result: Outcome): ModelSolution<Outcome> {
    return this.reader()(result);
  }

  /** For people: the objective, the constraints, and the bounds of every variable. */
  toString(): string {
    let goal = this.goal;
    for (const [variable, change] of this.costChanges()) goal = goal.plus(variable.times(change));
    const constraints = Array.from(this.handles.constraints.values(), (constraint) => `  ${constraint}`);
    const bounds = this.handles.variables.all.map(
      ({ name, lower, upper, type }) =>
        `  ${printBounds(name, lower, upper)}${type === "continuous" ? "" : `, ${type}`}`,
    );
    return [`${this.sense} ${goal}`, "subject to", ...constraints, "variables", ...bounds].join("\n");
  }

  /** It keeps the present sizes, since the model may grow while a worker solves. */
  private reader(): <Outcome extends Result>(result: Outcome) => ModelSolution<Outcome> {
    const [columns, rows] = [this.tableau.columnNames.length, this.tableau.rowNames.length];
    return (result) => {
      if (result?.x?.length === columns && result.rowDuals?.length === rows) {
        return new ModelSolution(this.handles, result);
      }
      throw new InputError("result", `must be the Result of this model's ${columns} columns and ${rows} rows`);
    };
  }

  private declare<Place extends unknown[]>(
    stem: string,
    count: number,
    placeOf: (k: number) => Place,
    options: VariableOptions<Place>,
  ): Variable[] {
    const { variables } = this.handles;
    const group = toGroup(requireName(stem), count, placeOf, options);
    const clash = variables.findTaken(stem, group.names);
    if (clash !== undefined) throw taken(clash, "variable");
    const made = group.names.map((_, k) => new Variable(this.tableau, group, k));
    for (const variable of made) variables.all.push(variable);
    return made;
  }

  private setObjective(sense: Sense, objective: Operand): void {
    const goal = toExpression(objective, "objective");
    const form = requireOwner(flatten(goal), this.tableau);
    requireCurvature(form, sense === "minimize" ? 1 : -1, `what is ${sense}d`, () => `the objective ${print(form)}`);
    this.compiled = this.compiler.objective(form);
    this.sense = sense;
    this.goal = goal;
    this.costs.clear();
  }

  /** What `setCost` adds to the coefficients of the objective as it was written. */
  private costChanges(): Map<Variable, number> {
    const changes = new Map(this.costs);
    if (changes.size === 0) return changes;
    const { leaves, weights } = flatten(this.goal);
    for (const [k, leaf] of leaves.entries()) {
      if (leaf.kind === "variable" && changes.has(leaf)) changes.set(leaf, (changes.get(leaf) as number) - weights[k]);
    }
    return changes;
  }
}
