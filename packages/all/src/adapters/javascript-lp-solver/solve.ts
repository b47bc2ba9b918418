import { InputError, OptError } from "#library";
import { complain, refuse, requireAtLeastZero, requireObject } from "../shared/checks.js";
import { hasIncumbent, hasIntegers, type Limits, roundTo, solveTable, type Table } from "../shared/table.js";
import type { Model, Solution, SolveResult } from "./types.js";

export const PEER = "javascript-lp-solver";
export const ONE_OBJECTIVE = "optimise one total at a time, or a weighted sum";
const RESULT_FIELDS = ["feasible", "result", "bounded", "isIntegral"];

function toLimits(name: string, given: Model["constraints"][string]): Limits {
  if (typeof given !== "object" || given === null) complain(`model.constraints.${name}`, "an object", given);
  const { weight, priority } = given;
  if (priority !== "required" && priority !== 0 && (priority ?? weight) !== undefined) {
    refuse(PEER, "soft constraints", `give ${name} a slack variable with a cost, in place of its weight or priority`);
  }
  return given;
}

function toTable(model: Model): Table {
  const { optimize, opType = "min", ints, binaries, unrestricted } = model;
  if (typeof optimize === "object" && optimize !== null) refuse(PEER, "several objectives", ONE_OBJECTIVE);
  // The peer minimises for any other word, "maximize" among them.
  if (opType !== "max" && !/^min/i.test(opType)) complain("model.opType", "max or min", opType);
  const variables = Object.entries(requireObject(model.variables, "model.variables"));
  for (const [name, amounts] of variables) {
    requireObject(amounts, `model.variables.${name}`);
    if (RESULT_FIELDS.includes(name)) {
      throw new InputError(`model.variables.${name}`, "would overwrite the result's own field; rename it");
    }
  }
  const isTotal = variables.some(([, amounts]) => Object.hasOwn(amounts, optimize));
  const has = (flags: Model["ints"], name: string): boolean => !!flags && Object.hasOwn(flags, name) && !!flags[name];
  const constraints = Object.entries(requireObject(model.constraints, "model.constraints"));
  return {
    sense: opType === "max" ? "maximize" : "minimize",
    objective: optimize,
    limits: constraints.map(([name, given]) => [name, toLimits(name, given)]),
    columns: variables.map(([key, amounts]) => ({
      key,
      amounts: Object.entries(key === optimize && !isTotal ? { ...amounts, [key]: 1 } : amounts),
      isInteger: has(ints, key),
      isBinary: has(binaries, key),
      isFree: has(unrestricted, key),
    })),
  };
}

/**
 * Solves a linear or mixed-integer model in the form of javascript-lp-solver. Values are rounded to multiples of
 * `precision`. The model is checked whatever `validate` says, and `full` is refused.
 */
export function Solve<Variable extends string = never>(
  model: Model,
  precision?: number,
  full?: boolean,
  validate?: boolean,
): Solution<Variable>;
export function Solve(model: Model, precision?: number, full?: boolean): SolveResult {
  const { options, external } = requireObject(model, "model");
  if (full) refuse(PEER, "full", "there is no tableau to return, but solve from @opt/all gives duals and a basis");
  if (external) refuse(PEER, "external", "remove it to solve the model here");
  if (options?.keep_solutions) refuse(PEER, "keep_solutions", "only the best solution is kept");
  const unit = requireAtLeastZero(precision ?? 1e-8, "precision");
  const gap = requireAtLeastZero(options?.tolerance ?? model.tolerance ?? 0, "tolerance");
  const milliseconds = requireAtLeastZero(options?.timeout ?? model.timeout ?? 0, "timeout") || Infinity;
  const table = toTable(model);
  const answer = solveTable(table, { gap, milliseconds }, options?.presolve);
  const { status, objective, x } = answer;
  const integral = hasIntegers(table) && { isIntegral: true };
  if (status === "unbounded") return { feasible: true, result: objective, bounded: false, ...integral };
  if (status !== "optimal" && !hasIncumbent(answer)) {
    if (status === "infeasible" || status === "time-limit") return { feasible: false, result: 0, bounded: true };
    throw new OptError(`the model was not solved, which this form of result cannot say: ${answer.message}`);
  }
  const values = table.columns.map(({ key }, j) => [key, roundTo(unit, x[j])]).filter(([, value]) => value !== 0);
  return {
    feasible: true,
    result: roundTo(unit, objective),
    bounded: true,
    ...integral,
    ...Object.fromEntries(values),
  };
}
