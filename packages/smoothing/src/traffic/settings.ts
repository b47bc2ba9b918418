import { InputError } from "@opt/linalg";
import { requireBoolean, requireKnownKeys, requireNumber, requireOneOf } from "@opt/linalg/internal";
import { FLOW_METHODS, requirePositive } from "../flows/solve.js";
import { type BracketOptions, RUN_KEYS, Run, requireNonnegative } from "../methods/run.js";
import { GOALS, METHODS, MODELS, type TrafficOptions } from "./types.js";

export type Settings = Required<Omit<TrafficOptions, keyof BracketOptions>> & { run: Run };

const KEYS = [
  "model",
  "goal",
  "method",
  "maxOverload",
  "routes",
  "timeRatio",
  "boldness",
  "oracle",
  "oracleGap",
  ...RUN_KEYS,
];

/** `ownKeys` are further options, which the caller checks. */
export function toSettings(options: TrafficOptions, ownKeys: string[] = []): Settings {
  requireKnownKeys(options, "options", [...KEYS, ...ownKeys]);
  const model = requireOneOf(options.model ?? MODELS[0], "options.model", MODELS);
  const method = requireOneOf(options.method ?? METHODS[0], "options.method", METHODS);
  const routes = requireBoolean(options.routes ?? false, "options.routes");
  const isDefault = method === "gradient-projection";
  const [ownModel, gap] = isDefault ? [model, 1e-8] : method === "frank-wolfe" ? [MODELS[0], 1e-4] : [MODELS[2], 0.01];
  if (model !== ownModel) throw new InputError("options.method", `${method} needs options.model to be ${ownModel}`);
  if (routes && !isDefault) {
    throw new InputError("options.routes", "needs options.method to be gradient-projection");
  }
  const run = new Run(options, gap, isDefault ? 2000 : 100_000);
  const isRatio = (r: number): boolean => r > 1 && r < Infinity;
  return {
    model,
    method,
    routes,
    goal: requireOneOf(options.goal ?? GOALS[0], "options.goal", GOALS),
    timeRatio: requireNumber(options.timeRatio ?? 2, "options.timeRatio", "a finite number above 1", isRatio),
    boldness: requirePositive(options.boldness ?? 2, "options.boldness"),
    oracle: requireOneOf(options.oracle ?? FLOW_METHODS[0], "options.oracle", FLOW_METHODS),
    oracleGap: requirePositive(options.oracleGap ?? 1e-8, "options.oracleGap"),
    maxOverload: requireNonnegative(options.maxOverload ?? (isDefault ? run.gap : 0.01), "options.maxOverload"),
    run,
  };
}
