import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { BenchOptions } from "./suites/suite.js";

export type Interval = readonly [lower: number, upper: number];

/** What is published about a problem. */
export interface Published {
  /** `optimal`, `infeasible`, `unbounded` or `unknown`. */
  status: string;
  /** NaN where none is published, or none that can be trusted. */
  objective: number;
  /** The values that `objective` stands for, given its precision. */
  range?: Interval;
  /** Proved to hold the optimal value. */
  bounds?: Interval;
}

/** A file of a data set, with its published answer. */
export interface Reference extends Published {
  name: string;
  path: string;
}

/** A line of `reference.csv`. */
export type Row = Record<"status" | "objective", string> &
  Partial<Record<"source" | "dual_objective" | "verified_lower" | "verified_upper", string>>;

/** One unit of the last digit. Without an exponent, trailing zeros have been dropped from six digits or more. */
function lastPlace(text: string): number {
  const [mantissa, exponent] = text.trim().toLowerCase().split("e");
  const place = 10 ** (Number(exponent ?? 0) - (mantissa.split(".")[1]?.length ?? 0));
  if (exponent !== undefined) return place;
  return Math.min(place, 10 ** (Math.floor(Math.log10(Math.abs(Number(text)))) - 5));
}

function numberOr(text: string | undefined, otherwise: number): number {
  return text ? Number(text) : otherwise;
}

/** `rounding` is how far the set's values may be off, in units of their last digit. */
export function interpret(row: Row, rounding: number): Published {
  const { status, source, dual_objective, verified_lower, verified_upper } = row;
  const bounds: Interval = [numberOr(verified_lower, -Infinity), numberOr(verified_upper, Infinity)];
  const objective = source?.includes("UNRELIABLE") ? Number.NaN : Number.parseFloat(row.objective);
  if (Number.isNaN(objective)) return { status, objective, bounds };
  const slack = rounding * lastPlace(row.objective);
  const dual = numberOr(dual_objective, objective);
  return { status, objective, bounds, range: [Math.min(objective - slack, dual), Math.max(objective + slack, dual)] };
}

/** The chosen files of the sets, each of which is a folder with a `reference.csv`. */
export function readReferences(sets: readonly string[], options: BenchOptions, rounding = 0): Reference[] {
  const { data } = options;
  if (!data) throw new Error("this suite reads files: name their folder with --data DIR or OPT_DATA");
  const all = sets.flatMap((set) =>
    parse<Row & Record<"name" | "file", string>>(readFileSync(join(data, set, "reference.csv")), { columns: true }).map(
      (row) => ({ name: row.name, path: join(data, set, row.file), ...interpret(row, rounding) }),
    ),
  );
  if (all.length === 0) throw new Error(`${sets.join(" and ")} lists no file`);
  return chooseFiles(all, options, sets.join(" and "));
}

/** Those that `--files` and `--except` leave. */
export function chooseFiles<T extends { name: string }>(
  all: T[],
  { files, except = [] }: BenchOptions,
  set: string,
): T[] {
  const unknown = [...(files ?? []), ...except].find((file) => !all.some(({ name }) => name === file));
  if (unknown !== undefined) throw new Error(`${set} has no file named ${unknown}`);
  return all.filter(({ name }) => (files?.includes(name) ?? true) && !except.includes(name));
}
