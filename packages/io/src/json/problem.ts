import type { CanonicalProblem, Problem } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import type { Source } from "../text/source.js";
import { readDocument, reviveNumber, writeDocument } from "./document.js";

const NO_BOUND = { rowLower: -Infinity, rowUpper: Infinity, lower: -Infinity, upper: Infinity };

export function readJsonProblem(source: Source): CanonicalProblem {
  const fields = readDocument(source, "opt-problem");
  for (const [field, open] of Object.entries(NO_BOUND)) {
    // `JSON.stringify` turns an infinity into null.
    const revive = (bound: unknown): unknown => (bound === null ? open : reviveNumber(bound));
    const bounds = fields[field];
    fields[field] = Array.isArray(bounds) ? bounds.map(revive) : revive(bounds);
  }
  return toCanonical(fields as unknown as Problem);
}

export function writeJsonProblem(problem: CanonicalProblem): string {
  return writeDocument("opt-problem", problem);
}
