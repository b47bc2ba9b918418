import { type CanonicalProblem, InputError, type MethodName, type SolveOptions } from "#library";
import { complain, refuse, requireAtLeastZero, requireObject } from "../shared/checks.js";
import type { LegacyHighsOptions } from "./types.js";

const METHODS: Record<string, MethodName> = {
  choose: "auto",
  qpasm: "auto",
  simplex: "simplex",
  ipm: "ipm",
  ipx: "ipm",
  hipo: "ipm",
  pdlp: "pdhg",
  hipdlp: "pdhg",
};
const CHOICES = ["off", "choose", "on"];
const TOLERANCE = /^((primal|dual|mip)_feasibility|(ipm|pdlp)_optimality)_tolerance$/;
const TRANSLATED =
  /^(time_limit|mip_rel_gap|presolve|solver|run_crossover|threads|(simplex|ipm|pdlp|qp)_iteration_limit)$/;

/** Options that would change the model, end the search or write a file, each with the value at which it does not. */
const LACKING: Record<string, unknown> = {
  objective_bound: Infinity,
  objective_target: -Infinity,
  infinite_cost: 1e20,
  infinite_bound: 1e20,
  small_matrix_value: 1e-9,
  large_matrix_value: 1e15,
  ...Object.fromEntries(["nodes", "stall_nodes", "leaves", "improving_sols"].map((n) => [`mip_max_${n}`, 2 ** 31 - 1])),
  ...Object.fromEntries(["solution", "model", "presolved_model"].map((what) => [`write_${what}_to_file`, false])),
  mip_improving_solution_save: false,
};

/** Options that steer or log the algorithms of HiGHS, and leave the meaning of the result alone. */
const IDLE = [
  /^(simplex|mip|pdlp|qp|iis|user|highs|glpsol|log|write)_/,
  /^(icrash(_.+)?|parallel|random_seed|ranging|output_flag|solution_file)$/,
];

/** `verify` allows a hundred times the tolerance. */
const ALLOWANCE = 100;

/** An option that is not known throws, as it does in the peer. */
export function toSolveOptions(options: LegacyHighsOptions, problem: CanonicalProblem): SolveOptions {
  const given = Object.entries(requireObject(options, "options")).filter(([, value]) => value !== undefined);
  const amount = (name: string): number | undefined =>
    options[name] === undefined ? undefined : requireAtLeastZero(options[name], `options.${name}`);
  const choice = (name: string, choices: readonly string[]): string => {
    const value = options[name] ?? "choose";
    return choices.find((one) => one === value) ?? complain(`options.${name}`, `one of ${choices.join(", ")}`, value);
  };
  let tolerance = 1e-8;
  for (const [name, value] of given) {
    if (Object.hasOwn(LACKING, name)) {
      if (value !== LACKING[name])
        refuse("highs", name, "leave it out; time_limit and mip_rel_gap can end a run early");
    } else if (TOLERANCE.test(name)) {
      tolerance = Math.min(tolerance, Math.max(1e-12, (amount(name) ?? 1) / ALLOWANCE));
    } else if (![TRANSLATED, ...IDLE].some((pattern) => pattern.test(name))) {
      throw new InputError(`options.${name}`, "is unknown");
    }
  }
  const shared = {
    tolerance,
    timeLimit: amount("time_limit"),
    threads: amount("threads") || undefined,
    presolve: choice("presolve", CHOICES) !== "off",
  };
  const method = METHODS[choice("solver", Object.keys(METHODS))];
  const vertex = choice("run_crossover", CHOICES) !== "off";
  if (problem.integer) return { ...shared, gap: Math.min(1, amount("mip_rel_gap") ?? 1e-4) };
  if (problem.Q || problem.cones) return { ...shared, maxIterations: amount("qp_iteration_limit") };
  if (method === "pdhg") return { ...shared, method, maxIterations: amount("pdlp_iteration_limit") };
  if (method === "ipm") return { ...shared, method, vertex, maxIterations: amount("ipm_iteration_limit") };
  return { ...shared, method, maxIterations: amount("simplex_iteration_limit") };
}
