import { type WriteFormat, writeProblem } from "@opt/all";
import { formatSize } from "../display/figures.js";
import { CommandError, concerning } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { FORMATS, loadProblem, type ProblemFlags } from "../files/problem.js";
import { printJson, printLines } from "../terminal.js";

interface ConvertFlags extends ProblemFlags {
  to?: WriteFormat;
  json?: boolean;
}

function formatOfName(path: string): WriteFormat | undefined {
  const extension = /\.([\w-]+?)(\.gz)?$/.exec(path.toLowerCase())?.[1];
  if (extension === "qps") return "mps";
  return extension === "dat-s" ? "sdpa" : FORMATS.find((format) => format === extension);
}

export async function convertCommand(inPath: string, outPath: string, flags: ConvertFlags): Promise<void> {
  const output = await prepareOutput(outPath, inPath);
  const printsJson = output.isStandardOutput && flags.json;
  const format = flags.to ?? formatOfName(outPath) ?? (printsJson ? "json" : undefined);
  if (!format) throw new CommandError(`${outPath}: the name gives no format; add --to ${FORMATS.join("|")}`);
  if (printsJson && format !== "json") throw new CommandError(`standard output cannot hold both ${format} and --json`);

  const read = await loadProblem(inPath, flags);
  const problem = flags.relax ? { ...read, integer: undefined } : read;
  await output.write(await concerning(inputName(inPath), () => writeProblem(problem, format)));
  if (output.isStandardOutput) return;
  const { rows, columns, values } = problem.A;
  const nonzeros = values.length + (problem.G?.values.length ?? 0);
  if (flags.json) await printJson({ output: outPath, format, rows, columns, nonzeros });
  else await printLines([`Wrote ${outPath}: ${formatSize(problem)}`]);
}
