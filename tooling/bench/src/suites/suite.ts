import type { Report } from "../report.js";

/** The contestant that the ratios and `--check` are about. */
export const US = "opt";

export interface BenchOptions {
  data?: string;
  solvers: string[];
  files?: string[];
  timeLimit: number;
  tolerance?: number;
  repeats: number;
}

export interface Suite {
  /** Those that can take part. */
  solvers: readonly string[];
  /** Writes the report, and returns what `--check` holds against us. */
  run(options: BenchOptions, report: Report): Promise<string[]>;
}

/** When a contestant that has ignored the time limit is stopped, in seconds. */
export function deadline({ timeLimit, repeats }: BenchOptions): number {
  return 1.25 * timeLimit + repeats + 5;
}
