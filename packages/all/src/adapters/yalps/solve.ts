import { complain, requireAtLeastZero, requireObject } from "../shared/checks.js";
import { hasIncumbent, roundTo, solveTable, type Table } from "../shared/table.js";
import type { Constraint, Model, Options, Solution } from "./types.js";

export const lessEq = (max: number): Constraint => ({ max });
export const greaterEq = (min: number): Constraint => ({ min });
export const equalTo = (equal: number): Constraint => ({ equal });
export const inRange = (min: number, max: number): Constraint => ({ min, max });

const DEFAULTS: Required<Options> = {
  precision: 1e-8,
  tolerance: 0,
  timeout: Infinity,
  includeZeroVariables: false,
  checkCycles: false,
  maxPivots: 8192,
  maxIterations: Infinity,
};

/** A copy: changing it changes no solve. */
export const defaultOptions: Required<Options> = { ...DEFAULTS };

function pairsOf<Value>(keyed: unknown, field: string): (readonly [unknown, Value])[] {
  const given = requireObject(keyed, field);
  if (!(Symbol.iterator in given)) return Object.entries(given).filter(([, value]) => value !== undefined);
  return Array.from(given as Iterable<readonly [unknown, Value]>, (pair) =>
    Array.isArray(pair) ? (pair as [unknown, Value]) : complain(field, "made of [key, value] pairs", pair),
  );
}

function toMembership(keys: boolean | Iterable<unknown> | undefined, field: string): (key: unknown) => boolean {
  if (!keys || keys === true) return () => keys === true;
  if (typeof keys !== "object" || !(Symbol.iterator in keys)) complain(field, "true, false or a list of keys", keys);
  const members = new Set(keys);
  return (key) => members.has(key);
}

function toTable<VariableKey, ConstraintKey>(model: Model<VariableKey, ConstraintKey>): Table {
  const { direction = "maximize", objective, constraints, variables } = requireObject(model, "model");
  if (!["maximize", "minimize"].includes(direction)) complain("model.direction", "maximize or minimize", direction);
  const isInteger = toMembership(model.integers, "model.integers");
  const isBinary = toMembership(model.binaries, "model.binaries");
  return {
    sense: direction,
    objective,
    limits: pairsOf<Constraint>(constraints, "model.constraints"),
    columns: pairsOf(variables, "model.variables").map(([key, amounts], j) => ({
      key,
      amounts: pairsOf(amounts, `model.variables${typeof key === "string" ? `.${key}` : `[${j}]`}`),
      isInteger: isInteger(key),
      isBinary: isBinary(key),
    })),
  };
}

/** Solves a linear or mixed-integer model in the form of yalps. */
export function solve<VariableKey = string, ConstraintKey = string>(
  model: Model<VariableKey, ConstraintKey>,
  options?: Options,
): Solution<VariableKey> {
  const [precision, gap, milliseconds, nodes] = (["precision", "tolerance", "timeout", "maxIterations"] as const).map(
    (name) => requireAtLeastZero(options?.[name] ?? DEFAULTS[name], `options.${name}`),
  );
  const table = toTable(model);
  const keys = table.columns.map(({ key }) => key as VariableKey);
  const answer = solveTable(table, { gap, milliseconds, nodes: nodes < Infinity ? nodes : undefined });
  const { status, objective, x, ray } = answer;
  if (status === "infeasible") return { status, result: Number.NaN, variables: [] };
  if (status === "unbounded") {
    const fastest = ray?.reduce((best, rate, j) => (rate > ray[best] ? j : best), 0);
    return { status, result: objective, variables: fastest === undefined ? [] : [[keys[fastest], Infinity]] };
  }
  if (status !== "optimal" && !hasIncumbent(answer)) {
    return {
      status: ["time-limit", "cancelled"].includes(status) ? "timedout" : "cycled",
      result: Number.NaN,
      variables: [],
    };
  }
  const variables = keys.map((key, j): [VariableKey, number] => [key, roundTo(precision, x[j])]);
  return {
    status: status === "optimal" ? status : "timedout",
    result: roundTo(precision, objective),
    variables: options?.includeZeroVariables ? variables : variables.filter(([, value]) => value !== 0),
  };
}
