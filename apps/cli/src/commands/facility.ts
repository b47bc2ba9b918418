import { type FacilityOptions, type FacilityProblem, readFacilities } from "@opt/all";
import { toSettings } from "@opt/core/internal";
import { describeFacilities } from "../display/facility.js";
import { CommandError, concerning } from "../errors.js";
import { inputName, readInput } from "../files/input.js";
import { prepareOutput } from "../files/output.js";
import { loadSites, type SiteFlags } from "../files/sites.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { toJson } from "../terminal.js";
import { type AnswerFlags, deliver } from "./answer.js";

interface FacilityFlags extends SiteFlags, AnswerFlags, FacilityOptions {
  relax?: boolean;
}

const POINTS_ADVICE = "a CSV file of points needs --opening-cost, with a number or the name of a column";
const POINT_FLAGS = ["demand", "columns", "exclude", "skip", "header", "delimiter", "decimal"] as const;

async function load(path: string, flags: FacilityFlags): Promise<{ problem: FacilityProblem; lines?: Int32Array }> {
  if (flags.openingCost !== undefined) return loadSites(path, flags.openingCost, flags);
  const file = inputName(path);
  if (/\.[ct]sv(\.gz)?$/i.test(path) || POINT_FLAGS.some((flag) => flags[flag] !== undefined)) {
    throw new CommandError(`${file}: ${POINTS_ADVICE}`);
  }
  try {
    return { problem: await concerning(file, async () => readFacilities(await readInput(path))) };
  } catch (error) {
    if (error instanceof Error && error.message.includes("expected the number of")) {
      error.message += `; ${POINTS_ADVICE}`;
    }
    throw error;
  }
}

export async function facilityCommand(path: string, flags: FacilityFlags): Promise<void> {
  const { method, prox, search, gap, timeLimit, maxIterations, relax = false } = flags;
  // A mistake in the command is reported before a long read.
  toSettings({ timeLimit, maxIterations });
  if (gap !== undefined && !(gap >= 0 && gap < Infinity)) {
    throw new CommandError(`--gap must be a finite number, at least 0, got ${gap}`);
  }
  const output = flags.output === undefined ? undefined : await prepareOutput(flags.output, path);

  const { problem, lines } = await load(path, flags);
  const options = { method, prox, search, gap, timeLimit, maxIterations };
  const result = await concerning(inputName(path), () => solveInterruptibly("facility", { problem, options, relax }));
  const openLines = lines && "open" in result ? result.open.map((i) => lines[i]) : undefined;
  // An approximate plan is verified too, with its gap.
  await deliver(result.status === "approximate" ? "optimal" : result.status, output, flags, {
    json: () => toJson({ ...result, openLines }),
    report: (all) => describeFacilities(problem, result, lines, all),
  });
}
