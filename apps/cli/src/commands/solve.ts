import { type SolveOptions, writeResult } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import { describeResult } from "../display/result.js";
import { concerning } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadProblem, type ProblemFlags } from "../files/problem.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { type AnswerFlags, deliver } from "./answer.js";

type SolveFlags = ProblemFlags & SolveOptions & AnswerFlags;

export async function solveCommand(path: string, flags: SolveFlags): Promise<void> {
  const { method, tolerance, timeLimit, maxIterations, relax, presolve } = flags;
  const options = { tolerance, timeLimit, maxIterations, relax, presolve: presolve ? undefined : false };
  // A mistake in the command is reported before a long read.
  toSettings(options);
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const problem = await loadProblem(path, flags);
  const result = await concerning(inputName(path), () =>
    solveInterruptibly("solve", { problem, options: { ...options, method } }),
  );
  await deliver(result.status, output, flags, {
    json: () => writeResult(result),
    report: (all) => describeResult(problem, result, all),
  });
}
