import { readTntpNetwork, readTntpTrips } from "@opt/all";
import { type Command, Option } from "commander";
import { describeTraffic, linksAsCsv } from "../display/traffic.js";
import { CommandError, concerning } from "../errors.js";
import { inputName, readInput } from "../files/input.js";
import { type Output, prepareOutput } from "../files/output.js";
import { solveInterruptibly } from "../solving/interruptible.js";
import { assignmentOf, studyTraffic, type TrafficJob } from "../solving/traffic.js";
import { toJson, warn } from "../terminal.js";
import { type AnswerFlags, deliver } from "./answer.js";

type TrafficFlags = AnswerFlags &
  TrafficJob["options"] & {
    scale?: number;
    tollWeight?: number;
    distanceWeight?: number;
    anarchy?: boolean;
    braess?: boolean;
    csv?: boolean;
  };

const MODELS = ["beckmann", "beckmann-capacitated", "nesterov-de-palma"];
const GOALS = ["user-equilibrium", "social-optimum"];
const AVERAGING = ["simple-averaging", "weighted-averaging", "truncated-averaging"];
const METHODS = ["gradient-projection", "frank-wolfe", ...AVERAGING, "excessive-gap"];

export function withTrafficFlags(command: Command, number: (text: string) => number): Command {
  return command
    .description("assign trips to a road network")
    .argument("<net>", "a TNTP file of links")
    .argument("<trips>", "a TNTP file of trips")
    .addOption(new Option("--model <name>", "how times depend on flows").choices(MODELS).default(MODELS[0]))
    .addOption(new Option("--goal <name>", "the state to find (default: user-equilibrium)").choices(GOALS))
    .addOption(new Option("--method <name>", "the algorithm").choices(METHODS).default(METHODS[0]))
    .option("--gap <number>", "the relative gap at which to stop (default: 1e-8 with the default method)", number)
    .option("--max-overload <number>", "the share by which a flow may pass a hard capacity", number)
    .option("--scale <factor>", "multiply every demand by this", number)
    .option("--toll-weight <time>", "the time that a unit of toll is worth", number)
    .option("--distance-weight <time>", "the time that a unit of length is worth", number)
    .addOption(new Option("--anarchy", "find the price of anarchy").conflicts(["goal", "braess"]))
    .addOption(new Option("--braess", "find the links whose closure saves time").conflicts("goal"))
    .addOption(
      new Option("--slowdown <factor>", "as --braess, but multiply each link's time by this")
        .argParser(number)
        .implies({ braess: true })
        .conflicts(["goal", "anarchy"]),
    )
    .option("--routes", "add the routes in use to the JSON")
    .addOption(
      new Option("--csv", "print the links as CSV, as --output does if the name ends in .csv").conflicts("json"),
    );
}

/** Each of the library's options is the flag of the same name. */
function withFlagNames<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error as { field?: string }).field?.startsWith("options.")) throw error;
    const toFlag = (_: string, name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    throw new CommandError((error as Error).message.replace(/\boptions\.(\w+)/g, toFlag));
  }
}

async function prepare(path: string | undefined, inputs: string[]): Promise<Output | undefined> {
  let output: Output | undefined;
  if (path !== undefined) for (const input of inputs) output = await prepareOutput(path, input);
  return output;
}

export async function trafficCommand(netPath: string, tripsPath: string, flags: TrafficFlags): Promise<void> {
  const { model, goal, method, gap, maxOverload, routes, slowdown, timeLimit, maxIterations } = flags;
  const { scale = 1, tollWeight, distanceWeight } = flags;
  const options = { model, goal, method, gap, maxOverload, routes, slowdown, timeLimit, maxIterations };
  const analysis = flags.braess ? "braess" : flags.anarchy ? "anarchy" : undefined;
  if (!(scale > 0 && scale < Infinity)) throw new CommandError(`--scale must be a positive number, got ${scale}`);
  if (netPath === "-" && tripsPath === "-") throw new CommandError("only one of the files can be standard input");
  // A mistake in the command is reported before a long read.
  withFlagNames(() => studyTraffic({ network: { links: [] }, trips: [], analysis, options }, undefined));
  const output = await prepare(flags.output, [netPath, tripsPath]);

  const [netName, tripsName] = [netPath, tripsPath].map(inputName);
  const network = await concerning(netName, async () => {
    const bytes = await readInput(netPath);
    return withFlagNames(() => readTntpNetwork(bytes, { tollWeight, distanceWeight }));
  });
  const onWarning = (message: string): void => warn(`${tripsName}: ${message}`);
  const given = await concerning(tripsName, async () => readTntpTrips(await readInput(tripsPath), { onWarning }));
  const trips = given.map((trip) => ({ ...trip, demand: scale * trip.demand }));
  const job = { network, trips, analysis, options } as const;
  const answer = await concerning(netName, () => solveInterruptibly("traffic", job));

  const assignment = assignmentOf(answer);
  const csv = (): string[] => linksAsCsv(network, answer);
  const savesCsv = /\.csv(\.gz)?$/i.test(flags.output ?? "") || (flags.csv && output?.isStandardOutput);
  // A table of links has no place for the status.
  if ((flags.csv || savesCsv) && answer.status !== "optimal") {
    warn(`the status is ${answer.status}${assignment.obstacle ? ", so no assignment exists" : ""}`);
  }
  const saved = output && savesCsv ? { ...output, write: () => output.write(`${csv().join("\n")}\n`) } : output;
  await deliver(answer.status, saved, flags, {
    json: () =>
      toJson({ ...answer, from: network.links.map(({ from }) => from), to: network.links.map(({ to }) => to) }),
    report: (all) => (flags.csv ? csv() : describeTraffic(job, answer, all)),
  });
}
