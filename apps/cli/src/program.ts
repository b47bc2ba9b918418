import { createRequire } from "node:module";
import { methods } from "@opt/all";
import { Command, InvalidArgumentError, Option } from "commander";
import { convertCommand } from "./commands/convert.js";
import { methodsCommand } from "./commands/methods.js";
import { solveCommand } from "./commands/solve.js";
import { verifyCommand } from "./commands/verify.js";
import { FORMATS } from "./files/problem.js";
import { complain } from "./terminal.js";

const CLOSING_HELP = `
A file may be gzipped, and - stands for standard input or output.
Exit code: 0 a verified answer, 1 none, 2 bad usage or input.

Examples:
  opt solve model.mps.gz --output result.json
  opt solve theta1.dat-s
  opt verify model.mps.gz result.json
  opt convert model.lp model.mps.gz`;

const PROBLEM_FILE = "an MPS, LP, CBF, SDPA or JSON file";

/** The library checks the range. */
function number(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function withProblemFlags(command: Command): Command {
  return command
    .addOption(new Option("--format <format>", "of the problem, if its name and content do not tell").choices(FORMATS))
    .addOption(new Option("--maximize", "maximise, whatever the file says").conflicts("minimize"))
    .option("--minimize", "minimise, whatever the file says")
    .option("--relax", "drop integrality");
}

export function createProgram(): Command {
  const program = new Command("opt")
    .description("Solve optimisation problems, with answers that are verified on the original data.")
    .version(createRequire(import.meta.url)("../package.json").version)
    .addHelpText("after", CLOSING_HELP)
    .configureOutput({
      outputError: (text) =>
        complain(
          text
            .replace(/^error: /, "")
            .trim()
            .replace("\n(", " ("),
        ),
    })
    .exitOverride();

  const methodNames = methods.map(({ name }) => name);
  withProblemFlags(program.command("solve"))
    .description("solve a problem")
    .argument("<file>", PROBLEM_FILE)
    .addOption(new Option("--method <name>", "see `opt methods`").choices(methodNames).default("auto"))
    .option("--tolerance <number>", "the relative accuracy to aim at (default: 1e-8)", number)
    .option("--time-limit <seconds>", "stop then, with the best point so far", number)
    .option("--max-iterations <count>", "stop then, with the best point so far", number)
    .option("--no-presolve", "solve the problem as it is given")
    .option("-o, --output <file>", "save the whole result as JSON, gzipped if the name ends in .gz")
    .option("--all", "list every row, column and cone entry, however many")
    .option("--json", "print the whole result as JSON")
    .action(solveCommand);

  withProblemFlags(program.command("verify"))
    .description("check that a saved result proves its status")
    .argument("<problem>", PROBLEM_FILE)
    .argument("<result>", "a JSON file, as `opt solve --output` writes")
    .option("--tolerance <number>", "the check allows a hundred times this (default: the result's own)", number)
    .option("--json", "print the verdict as JSON")
    .action(verifyCommand);

  withProblemFlags(program.command("convert"))
    .description("write a problem in another format")
    .argument("<in>", PROBLEM_FILE)
    .argument("<out>", "a name that ends in .mps, .lp, .cbf, .dat-s or .json, with .gz after it for gzip")
    .addOption(
      new Option("--to <format>", "of the output, if its name does not tell").choices([...FORMATS, "fixed-mps"]),
    )
    .option("--json", "print the summary as JSON; or, if <out> is -, the problem")
    .action(convertCommand);

  program
    .command("methods")
    .description("list the methods, and the problems that each accepts")
    .option("--json", "print the list as JSON")
    .action(methodsCommand);

  return program;
}
