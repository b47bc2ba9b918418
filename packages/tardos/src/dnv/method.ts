import { type CanonicalProblem, InputError, OptError, type Vector } from "@opt/core";
import type { Run } from "@opt/core/internal";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { bitLength } from "@opt/linalg/exact/internal";
import { describe, isRecord, requireBoolean, requireList } from "@opt/linalg/internal";
import { solveSimplex } from "@opt/simplex";
import type { ExactMethod } from "../exact/types.js";
import { beginIteration, Halt } from "../subspace/halt.js";
import { larger } from "../subspace/numbers.js";
import { type Program, type Solution, solveInSubspace } from "../subspace/program.js";
import { type FixingRound, optionalFunction, requireRational } from "../subspace/rounds.js";
import type { Attempt } from "./attempt.js";
import { GuessFailed } from "./guess.js";
import { optimise } from "./optimise.js";
import type { FloatSolver } from "./refine.js";

/**
 * Solves min cᵀx, Ax = 0, lower ≤ x ≤ upper to a few digits, as `solveSimplex` and `solveIpm` do. Nothing that it says
 * is trusted. Where there is no optimum it may return anything of the right lengths, or nothing.
 */
export type ApproximateSolver = (
  problem: CanonicalProblem,
  options: { timeLimit: number },
) => { x: Vector; rowDuals: Vector } | undefined;

/** The options of `tardos-dnv`. Its iterations are calls of the oracle. */
export interface DnvOptions {
  /** Default: the simplex method in doubles, and exact pivots on a subproblem that defeats it. */
  oracle?: ApproximateSolver;
  /** The first guess of the circuit imbalance, at least 2. Default: 2. */
  kappa?: RationalInput;
  /** Keep to the paper's oracles and constants, which is only practical for a few dozen columns. Default: false. */
  strict?: boolean;
  onRound?: (round: FixingRound) => void;
}

const simplexOracle: ApproximateSolver = (problem, options) => {
  try {
    return solveSimplex(problem, options);
  } catch (error) {
    // A subproblem may be beyond the range of doubles, which is no fault of the caller's.
    if (error instanceof OptError) return undefined;
    throw error;
  }
};

export function floatSolver(run: Run, oracle: ApproximateSolver = simplexOracle): FloatSolver {
  return (problem) => {
    beginIteration(run);
    const answer = oracle(problem, { timeLimit: Math.max(0, run.settings.timeLimit - run.seconds) });
    if (run.outOfTime) throw new Halt("time-limit");
    if (answer === undefined) return undefined;
    if (!isRecord(answer)) throw new InputError("options.oracle", `must return an object, got ${describe(answer)}`);
    const x = requireList(answer.x, "options.oracle(…).x", problem.A.columns);
    const rowDuals = requireList(answer.rowDuals, "options.oracle(…).rowDuals", problem.A.rows);
    const isUsable = (entry: unknown): boolean => typeof entry === "number" && Math.abs(entry) < 1e200;
    return [x, rowDuals].every((list) => Array.from(list).every(isUsable)) ? answer : undefined;
  };
}

/** Runs `optimise` under ever larger guesses. κ has at most `bits` binary digits, so no guess need be far above. */
export function raiseGuess(program: Program, first: Rational, bits: number, under: (M: Rational) => Attempt): Solution {
  for (let M = first; ; ) {
    try {
      return optimise(program, under(M));
    } catch (error) {
      if (!(error instanceof GuessFailed)) throw error;
      if (bitLength(M.floor()) > 2 * bits + 64) {
        throw new Halt("numerical-error", "the oracle's answers fail under every guess of the circuit imbalance");
      }
      const shown = error.certificate?.ratio.multiply(2) ?? Rational.ZERO;
      M = larger(M.multiply(M), Rational.of(shown.floor() + 1n));
    }
  }
}

export const dnvMethod: ExactMethod<DnvOptions> = {
  name: "tardos-dnv",
  defaultMaxIterations: 1_000_000,
  optionKeys: ["oracle", "kappa", "strict", "onRound"],
  solve(lp, { run, options }) {
    const { kappa = 2, strict = false } = options;
    const first = requireRational(kappa, "options.kappa", "at least 2", (value) => value.compare(2) >= 0);
    const oracle = optionalFunction(options.oracle, "options.oracle");
    const onRound = optionalFunction(options.onRound, "options.onRound");
    const shared = {
      strict: requireBoolean(strict, "options.strict"),
      solver: floatSolver(run, oracle),
      rescue: oracle === undefined,
    };
    const under = (M: Rational): Attempt => ({
      ...shared,
      M,
      onRound: ({ phase, W, fixed }) =>
        onRound?.({ phase, guess: M, fixed: fixed.size, remaining: W.ground.size - fixed.size }),
    });
    return solveInSubspace(lp, run, (program, sizes) => raiseGuess(program, first, sizes.determinantBits, under));
  },
};
