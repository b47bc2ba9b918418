import { readResult, verify } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import { formatNumber, formatResiduals } from "../display/figures.js";
import { layOut } from "../display/table.js";
import { CommandError, concerning, EXIT } from "../errors.js";
import { inputName, readInput } from "../files/input.js";
import { loadProblem, type ProblemFlags } from "../files/problem.js";
import { printJson, printLines, warn } from "../terminal.js";

interface VerifyFlags extends ProblemFlags {
  tolerance?: number;
  json?: boolean;
}

export async function verifyCommand(problemPath: string, resultPath: string, flags: VerifyFlags): Promise<void> {
  if (problemPath === "-" && resultPath === "-") {
    throw new CommandError("standard input can hold the problem or the result, but not both");
  }
  // The flag if there is one, and otherwise the default.
  const expected = toSettings({ tolerance: flags.tolerance }).tolerance;
  const problem = await loadProblem(problemPath, flags);
  const name = inputName(resultPath);
  const result = await concerning(name, async () => readResult(await readInput(resultPath)));
  const relaxed = problem.integer !== undefined && (flags.relax === true || result.relaxed);
  const verification = await concerning(`${name} against ${inputName(problemPath)}`, () =>
    verify(problem, { ...result, relaxed }, { tolerance: flags.tolerance }),
  );

  // A result file sets the terms of its own check, so any that are easier than the caller's are pointed out.
  const tolerance = result.exact ? 0 : (flags.tolerance ?? result.tolerance);
  if (tolerance > expected) {
    warn(`${name}: checked at its own loose tolerance of ${formatNumber(tolerance)}; set another with --tolerance`);
  }
  if (relaxed && !flags.relax) warn(`${name}: it answers the relaxation, so integrality is not checked`);

  process.exitCode = verification.ok ? EXIT.verified : EXIT.noAnswer;
  if (flags.json) return printJson({ ...verification, tolerance, relaxed });
  const { ok, status, residuals, allowed, failures, unchecked } = verification;
  const origin = flags.tolerance === undefined ? "the result" : "--tolerance";
  const terms = `${formatNumber(tolerance)} (from ${origin}), which allows residuals up to ${formatNumber(allowed)}`;
  const lines = [
    ["Verdict", ok ? "verified" : "not verified"],
    ["Status", status],
    ["Residuals", formatResiduals(residuals)],
    ["Tolerance", result.exact ? "none: the answer is exact, and is checked in rational numbers" : terms],
    ["Relaxed", relaxed ? "yes: integrality is not checked" : "no"],
    ...(unchecked ? [["Not checked", `${unchecked}, which only the search shows`]] : []),
    ...failures.map((failure) => ["Failure", failure]),
  ];
  return printLines(layOut(lines, 2));
}
