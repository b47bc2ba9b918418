import { createRequire } from "node:module";
import { type BallMethod, methods, type NnlsOptions } from "@opt/all";
import { Command, InvalidArgumentError, Option } from "commander";
import { ballCommand } from "./commands/ball.js";
import { convertCommand } from "./commands/convert.js";
import { facilityCommand } from "./commands/facility.js";
import { methodsCommand } from "./commands/methods.js";
import { nnlsCommand } from "./commands/nnls.js";
import { solveCommand } from "./commands/solve.js";
import { trafficCommand, withTrafficFlags } from "./commands/traffic.js";
import { verifyCommand } from "./commands/verify.js";
import { DECIMAL_MARKS, DELIMITERS, type Range, toRange } from "./csv/flags.js";
import { FORMATS } from "./files/problem.js";
import { complain } from "./terminal.js";

const CLOSING_HELP = `
A file may be gzipped, and - stands for standard input or output.
Exit code: 0 a verified answer, 1 none, 2 bad usage or input.

Examples:
  opt solve model.mps.gz --output result.json
  opt solve model.lp --exact
  opt solve theta1.dat-s
  opt verify model.mps.gz result.json
  opt convert model.lp model.mps.gz
  opt ball points.csv --exclude label
  opt nnls spectra.csv --target mixture
  opt facility towns.csv --opening-cost 500
  opt traffic city_net.tntp city_trips.tntp --output links.csv`;

const PROBLEM_FILE = "an MPS, LP, CBF, SDPA or JSON file";
const BALL_METHODS: readonly BallMethod[] = ["dual-simplex", "primal", "dual"];
const NNLS_METHODS: readonly Required<NnlsOptions>["method"][] = ["auto", "projected-gradient", "coordinate"];
const SMOOTHING_METHODS = ["excessive-gap", "simple-averaging", "weighted-averaging", "truncated-averaging"];

/** The library checks the range. */
function number(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function lineRanges(text: string, earlier: Range[] = []): Range[] {
  const ranges = text.split(",").map((part) => {
    const range = toRange(part);
    if (!range) throw new InvalidArgumentError("It must list lines, counted from 1, such as 2 or 1-3,40.");
    return range;
  });
  return [...earlier, ...ranges];
}

function withCsvFlags(command: Command): Command {
  return command
    .option("--columns <list>", "use these, such as x,y or 2-5 (default: every column of numbers)", collect)
    .option("--exclude <list>", "leave out these columns", collect)
    .option("--skip <lines>", "leave out these lines of the file, such as 2 or 1-3,40", lineRanges)
    .option("--header", "the first row holds names, even if they are numbers")
    .option("--no-header", "the first row holds data")
    .addOption(
      new Option("--delimiter <name>", "between cells, if the file does not tell").choices(Object.keys(DELIMITERS)),
    )
    .addOption(new Option("--decimal <mark>", "the decimal mark, if the file does not tell").choices(DECIMAL_MARKS));
}

function withSolverFlags(command: Command, defaultTolerance: string): Command {
  return withRunFlags(
    command.option("--tolerance <number>", `the relative accuracy to aim at (default: ${defaultTolerance})`, number),
  );
}

function withRunFlags(command: Command): Command {
  return command
    .option("--time-limit <seconds>", "stop then, with the best point so far", number)
    .option("--max-iterations <count>", "stop then, with the best point so far", number)
    .option("-o, --output <file>", "save the whole result as JSON, gzipped if the name ends in .gz")
    .option("--all", "list every line of each table, however many")
    .option("--json", "print the whole result as JSON");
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
  const solve = program
    .command("solve")
    .description("solve a problem")
    .argument("<file>", PROBLEM_FILE)
    .addOption(new Option("--method <name>", "see `opt methods`").choices(methodNames).default("auto"))
    .option("--exact", "solve a linear program in rational numbers, with no tolerance")
    .addOption(
      new Option("--polish", "make a conic optimum more accurate, and list its DIMACS errors").conflicts("exact"),
    )
    .option("--gap <number>", "with integers, stop within this share of the proved bound (default: 1e-9)", number)
    .option("--no-presolve", "solve the problem as it is given")
    .option("--vertex", "move a linear program's optimum to a vertex (default with auto)")
    .option("--no-vertex", "leave it where the method ends")
    .option("--ranging", "if optimal, list how far each cost and bound can move")
    .option("--explain", "if infeasible, list an irreducible set of conflicting constraints");
  withSolverFlags(withProblemFlags(solve), "1e-8").action(solveCommand);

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

  const ball = program
    .command("ball")
    .description("find the smallest ball that encloses points or balls")
    .argument("<file>", "a CSV file with a row for each point")
    .option("--radii <column>", "the column of radii, by name or number, if the rows are balls")
    .addOption(new Option("--method <name>", "the algorithm").choices(BALL_METHODS).default("dual-simplex"));
  withSolverFlags(withCsvFlags(ball), "1e-12").action(ballCommand);

  const nnls = program
    .command("nnls")
    .description("fit one column by a nonnegative combination of the others")
    .argument("<file>", "a CSV file with a row for each observation")
    .requiredOption("--target <column>", "the column to fit, by name or number")
    .addOption(new Option("--method <name>", "the update").choices(NNLS_METHODS).default("auto"));
  withSolverFlags(withCsvFlags(nnls), "1e-12").action(nnlsCommand);

  const facility = program
    .command("facility")
    .description("choose which facilities to open, with a bound on the cost of any choice")
    .argument("<file>", "an OR-Library or UflLib file, or a CSV file with a row for each point")
    .option("--opening-cost <cost>", "for points: a number, or the name of a column")
    .option("--demand <column>", "for points: a factor on each one's distance, by name or number")
    .option("--gap <number>", "the relative gap at which to stop (default: 0.01)", number)
    .option("--relax", "solve only the linear relaxation")
    .addOption(new Option("--method <name>", "for the relaxation").choices(SMOOTHING_METHODS).default("excessive-gap"))
    .addOption(new Option("--prox <name>", "the prox function").choices(["euclidean", "entropy"]).default("euclidean"))
    .addOption(
      new Option("--search <name>", "one run, or bisection").choices(["direct", "relative"]).default("direct"),
    );
  withRunFlags(withCsvFlags(facility)).action(facilityCommand);

  withRunFlags(withTrafficFlags(program.command("traffic"), number)).action(trafficCommand);

  program
    .command("methods")
    .description("list the methods, and the problems that each accepts")
    .option("--json", "print the list as JSON")
    .action(methodsCommand);

  return program;
}
