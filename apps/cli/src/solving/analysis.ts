import type { ConflictOptions } from "@opt/all";
import {
  type CanonicalProblem,
  type Conflict,
  type DimacsErrors,
  findConflict,
  type Ranging,
  type Result,
  ranging,
  type SolveOptions,
} from "@opt/all";

/** The flags that ask for more than the result. */
export interface AnalysisFlags {
  ranging?: boolean;
  explain?: boolean;
}

/** Each is present if it was asked for and the status has one. */
export interface Analysis {
  ranging?: Ranging;
  conflict?: Conflict;
  dimacsErrors?: DimacsErrors;
}

/** The search for a conflict gets what the solve has left of the time limit. */
export function analyse(
  problem: CanonicalProblem,
  result: Result,
  { tolerance, timeLimit = Infinity, relax }: SolveOptions,
  flags: AnalysisFlags,
  onProgress: ConflictOptions["onProgress"],
): Analysis {
  if (flags.ranging && result.status === "optimal") return { ranging: ranging(problem, result) };
  if (!flags.explain || result.status !== "infeasible") return {};
  const left = Math.max(0, timeLimit - result.seconds);
  return { conflict: findConflict(problem, { tolerance, timeLimit: left, relax, onProgress }) };
}

/** Adds the analysis to a result's JSON, as further fields in the same spelling. */
export function withAnalysis(json: string, analysis: Analysis): string {
  const spell = (_: string, value: unknown): unknown => {
    if (value instanceof Float64Array) return Array.from(value);
    return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  };
  const escapeControls = (text: string): string =>
    text.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
  const fields = Object.entries(analysis).map(
    ([key, value]) => `,\n  "${key}": ${escapeControls(JSON.stringify(value, spell))}`,
  );
  return `${json.slice(0, json.lastIndexOf("\n}"))}${fields.join("")}\n}\n`;
}
