import { readProblem, solve } from "#library";
import { complain, refuse } from "../shared/checks.js";
import { toSolveOptions } from "./options.js";
import { toSolution } from "./solution.js";
import type { Highs, InitOptions, LegacyHighsOptions, LegacyHighsSolution } from "./types.js";

/** The members of the peer's persistent interface. They are absent from the type, and throw when they are read. */
const LACKING = [
  "createModel",
  "withModel",
  "raw",
  "constants",
  "errors",
  "version",
  "intBytes",
  "intBits",
  "memoryBytes",
];

function solveText(text: string, options?: LegacyHighsOptions): LegacyHighsSolution {
  if (typeof text !== "string") complain("problem", "the text of an LP file", text);
  const problem = readProblem(text, { format: "lp" });
  return toSolution(text, problem, solve(problem, toSolveOptions(options ?? {}, problem)));
}

/** Stands in for the loader of highs. Nothing needs loading, so the promise is already fulfilled. */
export async function loadHighs(_options?: InitOptions): Promise<Highs> {
  const advice = "call solve with the text of a model, or use Model from @opt/all";
  const refusals = LACKING.map((name) => [name, { get: () => refuse("highs", name, advice) }]);
  return Object.defineProperties({ solve: solveText, infinity: Infinity }, Object.fromEntries(refusals));
}
