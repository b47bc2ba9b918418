import type { BallOptions } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import { quote } from "@opt/io/internal";
import type { CsvFlags } from "../csv/flags.js";
import type { Table } from "../csv/table.js";
import { describeBall } from "../display/ball.js";
import { CommandError, concerning } from "../errors.js";
import { inputName } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadTable } from "../files/table.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { toJson, warn } from "../terminal.js";
import { type AnswerFlags, deliver } from "./answer.js";

interface BallFlags extends CsvFlags, AnswerFlags, Omit<BallOptions, "radii"> {
  radii?: string;
}

function checkRadii({ special, lines, names }: Table, { columns }: BallFlags, file: string): void {
  if (!special) {
    const suspect = columns ? undefined : names.find((name) => /^(r|radius|radii)$/i.test(name));
    if (suspect) warn(`${file}: ${quote(suspect)} is used as a coordinate; if it holds radii, add --radii ${suspect}`);
    return;
  }
  const i = special.values.findIndex((radius) => radius < 0);
  if (i >= 0) {
    throw new CommandError(
      `${file}: line ${lines[i]}, ${special.place}: a radius must be at least 0, got ${special.values[i]}`,
    );
  }
}

export async function ballCommand(path: string, flags: BallFlags): Promise<void> {
  const { method, tolerance, timeLimit, maxIterations } = flags;
  const settings = { tolerance, timeLimit, maxIterations };
  // A mistake in the command is reported before a long read.
  toSettings(settings);
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const file = inputName(path);
  const table = await loadTable(
    path,
    flags,
    flags.radii === undefined ? undefined : { flag: "--radii", column: flags.radii },
  );
  checkRadii(table, flags, file);
  const options = { ...settings, method, dimension: table.names.length, radii: table.special?.values };
  const result = await concerning(file, () => solveInterruptibly("ball", { points: table.values, options }));
  await deliver(result.status, output, flags, {
    json: () => toJson({ ...result, columns: table.names, supportLines: result.support.map((i) => table.lines[i]) }),
    report: (all) => describeBall(table, result, all),
  });
}
