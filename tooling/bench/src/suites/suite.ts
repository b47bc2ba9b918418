import type { MethodName } from "@opt/all";
import type { Report } from "../report.js";

/** The contestant that the ratios and `--check` are about. */
export const US = "opt";
export const US_ON_ONE_THREAD = "opt-1";

export const isPeer = ({ name }: { name: string }): boolean => name !== US && name !== US_ON_ONE_THREAD;

export interface BenchOptions {
  data?: string;
  solvers: string[];
  /** Whether the user chose `solvers`. */
  solversNamed: boolean;
  files?: string[];
  except?: string[];
  quick?: boolean;
  skipSlow?: boolean;
  /** Where to save a performance profile. */
  plot?: string;
  timeLimit: number;
  /** Those that the user gave, by solver. They come before a set's own. */
  timeLimits: Partial<Record<string, number>>;
  tolerance?: number;
  /** The method that `opt` runs on a data set. */
  method?: MethodName;
  /** The budget of each solve, where effort is counted and not timed. */
  iterations: number;
  repeats: number;
}

export interface Suite {
  /** Those that can take part. */
  solvers: readonly string[];
  /** For the flags that are left out. */
  defaults?: Partial<Pick<BenchOptions, "method" | "tolerance" | "timeLimit">>;
  /** Writes the report, and returns what `--check` holds against us. */
  run(options: BenchOptions, report: Report): Promise<string[]>;
}

/** When a contestant that has ignored the time limit is stopped, in seconds. */
export function deadline({ timeLimit, repeats }: Pick<BenchOptions, "timeLimit" | "repeats">): number {
  return 1.25 * timeLimit + repeats + 5;
}
