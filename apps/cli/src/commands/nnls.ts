import type { NnlsOptions } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import type { CsvFlags } from "../csv/flags.js";
import type { Table } from "../csv/table.js";
import { describeFit } from "../display/fit.js";
import { concerning } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadTable } from "../files/table.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { toJson } from "../terminal.js";
import { type AnswerFlags, deliver } from "./answer.js";

interface NnlsFlags extends CsvFlags, AnswerFlags, NnlsOptions {
  target: string;
}

export async function nnlsCommand(path: string, flags: NnlsFlags): Promise<void> {
  const { method, tolerance, timeLimit, maxIterations } = flags;
  const settings = { tolerance, timeLimit, maxIterations };
  // A mistake in the command is reported before a long read.
  toSettings(settings);
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const table = (await loadTable(path, flags, { flag: "--target", column: flags.target })) as Required<Table>;
  const { names, values, special: target } = table;
  const A = Array.from(target.values, (_, i) => values.subarray(i * names.length, (i + 1) * names.length));
  const input = { A, b: target.values, options: { ...settings, method } };
  const result = await concerning(inputName(path), () => solveInterruptibly("nnls", input));
  await deliver(result.status, output, flags, {
    json: () => toJson({ ...result, columns: names, target: target.name }),
    report: (all) => describeFit(table, result, all),
  });
}
