import { type SolveOptions, type Status, writeResult } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import { describeResult } from "../display/result.js";
import { concerning, EXIT } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadProblem, type ProblemFlags } from "../files/problem.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { print, printLines } from "../terminal.js";

interface SolveFlags extends ProblemFlags, SolveOptions {
  output?: string;
  all?: boolean;
  json?: boolean;
}

const VERIFIED: readonly Status[] = ["optimal", "infeasible", "unbounded"];

export async function solveCommand(path: string, flags: SolveFlags): Promise<void> {
  const { method, tolerance, timeLimit, maxIterations, relax, presolve } = flags;
  const options = { tolerance, timeLimit, maxIterations, relax, presolve };
  // A mistake in the command is reported before a long read.
  toSettings(options, 0);
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const problem = await loadProblem(path, flags);
  const result = await concerning(inputName(path), () => solveInterruptibly(problem, { ...options, method }));
  process.exitCode = VERIFIED.includes(result.status) ? EXIT.verified : EXIT.noAnswer;
  try {
    await output?.write(writeResult(result));
  } finally {
    // Even if the file could not be written: the answer may have been dear.
    if (!output?.isStandardOutput) {
      await (flags.json ? print(writeResult(result)) : printLines(describeResult(problem, result, flags.all === true)));
    }
  }
}
