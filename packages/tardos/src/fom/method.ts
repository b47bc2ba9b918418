import type { Problem, Result, SolverOptions } from "@opt/core";
import { requireOptionKeys } from "@opt/core/internal";
import { requireBoolean, requireCount, requireNumber, requireOneOf } from "@opt/linalg/internal";
import { type Method, solveWith, withScaling } from "@opt/presolve/internal";
import { requireLinear } from "@opt/simplex/internal";
import { type Choices, work } from "./work.js";

/** The options of `circuit-fom`. Its iterations are gradient steps. */
export interface CircuitFomOptions extends SolverOptions {
  /** The first guess of the circuit imbalance, at least 1. It doubles after each failure. Default: 1. */
  kappa?: number;
  /** Keep as near to the paper as doubles allow, which is only practical for a few dozen columns. Default: false. */
  strict?: boolean;
  /** How each level finds its target τ for the cost. Default: "newton", or "bisection" if `strict`. */
  search?: "newton" | "bisection";
  /** When the momentum is dropped: when it opposes the step, or after so many steps. Default: "adaptive". */
  restart?: "adaptive" | number;
  /** Project the cost onto the kernel of A before each level. Default: false. */
  projectCost?: boolean;
  /** Find the first feasible point by the method itself, not by least squares. Default: as `strict`. */
  twoPhase?: boolean;
}

export interface CircuitFomResult extends Result {
  /** The levels of fixing, under all guesses. */
  levels: number;
  /** The last guess of the circuit imbalance. */
  kappa: number;
}

const OWN_KEYS = ["kappa", "strict", "search", "restart", "projectCost", "twoPhase"];

export function toChoices(options: CircuitFomOptions): Choices {
  const { kappa = 1, strict = false, restart = "adaptive", projectCost = false, twoPhase = strict } = options;
  const { search = strict ? "bisection" : "newton" } = options;
  return {
    kappa: requireNumber(kappa, "options.kappa", "a number from 1 to 1e9", (value) => value >= 1 && value <= 1e9),
    strict: requireBoolean(strict, "options.strict"),
    search: requireOneOf(search, "options.search", ["newton", "bisection"]),
    period: restart === "adaptive" ? undefined : requireCount(restart, "options.restart", 1),
    projectCost: requireBoolean(projectCost, "options.projectCost"),
    twoPhase: requireBoolean(twoPhase, "options.twoPhase"),
  };
}

export function circuitFomMethod(choices: Choices = toChoices({})): Method {
  return {
    name: "circuit-fom",
    defaultMaxIterations: 100_000_000,
    admit: (problem) => requireLinear(problem, "circuit-fom"),
    // Presolve eliminates, which this method is meant to avoid, and can raise the circuit imbalance.
    prefers: () => ({ presolve: false }),
    work: (task) => (choices.strict ? work(task, choices) : withScaling(task, (scaled) => work(scaled, choices))),
  };
}

/** Solves a linear program by gradient steps and variable fixing. It suits matrices like those of networks. */
export function solveCircuitFom(problem: Problem, options: CircuitFomOptions = {}): CircuitFomResult {
  requireOptionKeys(options, OWN_KEYS);
  const choices = toChoices(options);
  const tally = { levels: 0, kappa: choices.kappa };
  const method = circuitFomMethod({
    ...choices,
    onLevel: () => {
      tally.levels++;
    },
    onAttempt: (_, kappa) => {
      tally.kappa = kappa;
    },
  });
  return { ...solveWith(method, problem, options, OWN_KEYS), ...tally };
}
