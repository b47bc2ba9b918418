// Runs in an `Isolate`. The process that writes the report never holds a problem, however large.
import { readFileSync } from "node:fs";
import { type CanonicalProblem, readProblem } from "@opt/all";
import { GENERATED } from "./generated.js";

let held: { path: string; problem: CanonicalProblem } | undefined;

/** The last problem is kept, so that reading and the work on it can have a deadline each. */
export function problemAt(path: string): CanonicalProblem {
  if (held?.path !== path) {
    held = undefined;
    held = { path, problem: GENERATED.get(path)?.() ?? readProblem(readFileSync(path), { name: path }) };
  }
  return held.problem;
}

/** Reads the file, and gives the number of entries of Gx + h. */
export function load(path: string): number {
  return problemAt(path).h?.length ?? 0;
}
