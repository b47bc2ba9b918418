import { InputError } from "@opt/core";
import { describe, isRecord } from "@opt/linalg/internal";
import { toInstance, toOracleSettings } from "./input.js";
import { Search } from "./search.js";
import type { Dialogue } from "./separator.js";
import type { AsyncOracleProblem, OracleOptions, OracleProblem, OracleResult } from "./types.js";

function open(problem: AsyncOracleProblem, options: OracleOptions): Dialogue<OracleResult> {
  const instance = toInstance(problem);
  if (typeof problem.separate !== "function") {
    throw new InputError("problem.separate", `must be a function, got ${describe(problem.separate)}`);
  }
  return new Search(instance, toOracleSettings(options, instance.c.length)).solve();
}

/**
 * Optimises a linear function over a convex set that is known through a separation oracle, by the methods of Dadush,
 * Hojny, Huiberts and Weltge. An unusable answer throws an `OracleError`; what the oracle throws passes through.
 */
export function solveOracle(problem: OracleProblem, options: OracleOptions = {}): OracleResult {
  const dialogue = open(problem, options);
  let turn = dialogue.next();
  while (!turn.done) {
    const answer: unknown = problem.separate(turn.value);
    if (isRecord(answer) && typeof answer.then === "function") {
      // Nobody else will see this promise, and its rejection must not end the process.
      Promise.resolve(answer).catch(() => undefined);
      throw new InputError("problem.separate", "returned a promise; use solveOracleAsync");
    }
    turn = dialogue.next(answer);
  }
  return turn.value;
}

/** `solveOracle` for an oracle that may return promises. It asks one question at a time, on the calling thread. */
export async function solveOracleAsync(
  problem: AsyncOracleProblem,
  options: OracleOptions = {},
): Promise<OracleResult> {
  const dialogue = open(problem, options);
  let turn = dialogue.next();
  while (!turn.done) turn = dialogue.next(await problem.separate(turn.value));
  return turn.value;
}
