import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { hardware, Report } from "./report.js";
import { SUITES } from "./suites/registry.js";
import { type BenchOptions, US } from "./suites/suite.js";

type Flags = Omit<BenchOptions, "solvers"> & { solvers?: string[]; check?: boolean };

function list(text: string): string[] {
  return [...new Set(text.split(","))];
}

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a positive number.");
  return Number(text);
}

async function bench(name: string, { check, ...flags }: Flags): Promise<void> {
  const suite = SUITES[name];
  const solvers = flags.solvers ?? [...suite.solvers];
  const unknown = solvers.find((solver) => !suite.solvers.includes(solver));
  if (unknown !== undefined) throw new Error(`${name} runs ${suite.solvers.join(", ")}, and not ${unknown}`);
  if (check && !solvers.includes(US)) throw new Error(`--check needs ${US} among the solvers`);

  console.log(`## ${name}`);
  const report = new Report(console.log);
  report.paragraph(`${hardware()}.`);
  const faults = await suite.run({ ...flags, solvers }, report);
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
  .option("--time-limit <seconds>", "for each solve", positive, 30)
  .option("--tolerance <number>", "given to every solver; answers may be off by a hundred times it", positive)
  .option("--repeats <count>", "runs of a solve that takes under a second; the best time counts", positive, 5)
  .option("--check", `exit with 1 if ${US} misses a file or makes a wrong claim`)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .action(bench)
  .parseAsync()
  .catch((error: Error) => {
    console.error(`bench: ${error.message}`);
    process.exitCode = 2;
  });
