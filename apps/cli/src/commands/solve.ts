import {
  type CanonicalProblem,
  type ExactMethodName,
  type MethodName,
  type Result,
  type SolveOptions,
  writeResult,
} from "@opt/all";
import { requireGap, toSettings } from "@opt/core/internal";
import { describeAnalysis, describeDimacsErrors } from "../display/analysis.js";
import { describeResult } from "../display/result.js";
import { CommandError, concerning } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadProblem, type ProblemFlags } from "../files/problem.js";
import { type Analysis, type AnalysisFlags, withAnalysis } from "../solving/analysis.js";
import { EXACT_METHODS } from "../solving/exact.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { type AnswerFlags, deliver } from "./answer.js";

type SolveFlags = ProblemFlags &
  Omit<SolveOptions, "method"> &
  AnswerFlags &
  AnalysisFlags & { method: MethodName; exact?: boolean; polish?: boolean };

function requireLinear({ Q, cones = [] }: CanonicalProblem, flag: string): void {
  const isCurved = cones.some(({ type }) => type !== "zero" && type !== "nonnegative");
  if (isCurved || (Q && flag === "--ranging")) {
    throw new CommandError(
      `${flag} is for linear programs, but this has ${isCurved ? "cones" : "a quadratic objective"}`,
    );
  }
}

function requireSymmetric({ Q, cones = [] }: CanonicalProblem): void {
  if (!Q && !cones.some(({ type }) => /exponential|power/.test(type))) return;
  throw new CommandError("--polish takes a linear objective, and no exponential or power cone");
}

/** The exact method that the flags ask for, if any. Naming one implies --exact. */
function exactMethodOf({ method, exact, vertex }: SolveFlags): ExactMethodName | undefined {
  const name = EXACT_METHODS.find((known) => known === method);
  if (!exact && (name === undefined || name === "auto")) return undefined;
  if (!name)
    throw new CommandError(`--method ${method} is not exact; with --exact, choose ${EXACT_METHODS.join(", ")}`);
  if (vertex !== undefined) throw new CommandError("--vertex and --no-vertex do not apply to an exact solve");
  return name;
}

export async function solveCommand(path: string, flags: SolveFlags): Promise<void> {
  const { method, tolerance, timeLimit, maxIterations, relax, presolve, vertex, gap, ranging, explain } = flags;
  const options = { tolerance, timeLimit, maxIterations, relax, presolve: presolve ? undefined : false };
  // A mistake in the command is reported before a long read.
  toSettings(options);
  if (gap !== undefined) requireGap(gap);
  const exactMethod = exactMethodOf(flags);
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const problem = await loadProblem(path, flags);
  if (problem.integer && !relax && (ranging || flags.polish)) {
    throw new CommandError(
      `${ranging ? "--ranging" : "--polish"} takes no integer variables; add --relax to drop integrality`,
    );
  }
  if (ranging) requireLinear(problem, "--ranging");
  if (explain) requireLinear(problem, "--explain");
  if (flags.polish) requireSymmetric(problem);
  const { result: solved, json } = await concerning(
    inputName(path),
    async (): Promise<{ result: Result; json?: string }> => {
      const wantsJson = output !== undefined || flags.json === true;
      if (exactMethod)
        return solveInterruptibly("exact", { problem, options: { ...options, method: exactMethod }, wantsJson });
      const inDoubles = { ...options, method, vertex, gap };
      return { result: await solveInterruptibly("solve", { problem, options: inDoubles }) };
    },
  );
  let [result, analysis]: [Result, Analysis] = [solved, {}];
  try {
    if (flags.polish && solved.status !== "cancelled") {
      const input = {
        problem,
        result,
        timeLimit: timeLimit === undefined ? undefined : Math.max(0, timeLimit - result.seconds),
      };
      const { dimacsErrors, ...polished } = await concerning(inputName(path), () =>
        solveInterruptibly("polish", input),
      );
      result = polished;
      if (Number.isFinite(result.objective)) analysis = { dimacsErrors };
    }
    if (ranging || explain) {
      const input = { problem, result, options, flags: { ranging, explain } };
      analysis = { ...analysis, ...(await concerning(inputName(path), () => solveInterruptibly("analyse", input))) };
    }
  } finally {
    // An analysis that fails must not cost the result.
    await deliver(result.status, output, flags, {
      json: () => withAnalysis(json ?? writeResult(result), analysis),
      report: (all) => [
        ...describeResult(problem, result, all),
        ...describeDimacsErrors(analysis),
        ...describeAnalysis(problem, result, analysis, flags, all),
      ],
    });
  }
}
