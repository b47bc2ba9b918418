import { methods } from "@opt/all";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { hardware, Report } from "./report.js";
import { SUITES } from "./suites/registry.js";
import { type BenchOptions, US } from "./suites/suite.js";

interface Flags extends Omit<BenchOptions, "solvers" | "solversNamed" | "timeLimit" | "timeLimits"> {
  solvers?: string[];
  timeLimit?: Record<string, number>;
  check?: boolean;
}

const DEFAULT_SECONDS = 30;
/** The key of a time limit that names no solver. */
const EVERYONE = "";

function list(text: string): string[] {
  return [...new Set(text.split(","))];
}

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a positive number.");
  return Number(text);
}

function timeLimitsOf(text: string): Record<string, number> {
  return Object.fromEntries(
    list(text).map((item) => {
      const sign = item.indexOf("=");
      return [sign < 0 ? EVERYONE : item.slice(0, sign), positive(item.slice(sign + 1))];
    }),
  );
}

async function bench(name: string, { check, timeLimit: given = {}, ...flags }: Flags): Promise<void> {
  const suite = SUITES[name];
  const solvers = flags.solvers ?? [...suite.solvers];
  const { [EVERYONE]: common, ...own } = given;
  const unknown = [...solvers, ...Object.keys(own)].find((solver) => !suite.solvers.includes(solver));
  if (unknown !== undefined) throw new Error(`${name} runs ${suite.solvers.join(", ")}, and not ${unknown}`);
  if (check && !solvers.includes(US)) throw new Error(`--check needs ${US} among the solvers`);

  console.log(`## ${name}`);
  const report = new Report(console.log);
  report.paragraph(`${hardware()}.`);
  const timeLimits = Object.fromEntries(solvers.map((solver) => [solver, own[solver] ?? common]));
  const timeLimit = common ?? suite.defaults?.timeLimit ?? DEFAULT_SECONDS;
  const solversNamed = flags.solvers !== undefined;
  const faults = await suite.run({ ...suite.defaults, ...flags, solvers, solversNamed, timeLimit, timeLimits }, report);
  if (!check) return;
  for (const fault of faults) console.error(`bench: ${name}: ${fault}`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}

await new Command("bench")
  .description("Run @opt and its peers in turn on the same files, and print a Markdown table.")
  .addArgument(new Argument("<suite>").choices(Object.keys(SUITES)))
  .addOption(new Option("--data <dir>", "the folder that holds the data sets").env("OPT_DATA"))
  .option("--solvers <names>", `separated by commas, such as ${US},highs (default: all of the suite's)`, list)
  .option("--files <names>", "separated by commas, such as afiro,25fv47 (default: all)", list)
  .option("--except <names>", "files to leave out, separated by commas", list)
  .option("--quick", "only the small files of the set")
  .option("--skip-slow", "run the first peer first, and no other solver where it runs out of time")
  .option("--time-limit <seconds>", "for each solve, such as 60 or 60,csdp=10 (default: the suite's)", timeLimitsOf)
  .option("--tolerance <number>", "given to every solver; answers may be off by a hundred times it", positive)
  .addOption(
    new Option("--method <name>", `that ${US} runs (default: the suite's)`).choices(methods.map(({ name }) => name)),
  )
  .option("--iterations <count>", "the budget of each solve in pdhg-rescaling", positive, 100_000)
  .option("--repeats <count>", "runs of a solve that takes under a second; the best time counts", positive, 5)
  .option("--plot <file>", "save a performance profile of a data set as SVG")
  .option("--check", `exit with 1 if ${US} makes a wrong claim or misses the suite's target`)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(bench)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`bench: ${error.message}`);
    process.exitCode = 2;
  });
