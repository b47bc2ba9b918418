import { type Problem, UnsupportedError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { requireOneOf } from "@opt/linalg/internal";
import { writeJsonProblem } from "./json/problem.js";
import { writeLp } from "./lp/write.js";
import { FIXED_LAYOUT, FREE_LAYOUT } from "./mps/layout.js";
import { writeMps } from "./mps/write.js";

const FORMATS = ["mps", "fixed-mps", "lp", "json"] as const;

/** "mps" is the free layout. */
export type WriteFormat = (typeof FORMATS)[number];

/**
 * The text of a file that holds `problem`, with every number exact. A name that the format cannot carry is replaced
 * by a similar, unique one. Only "json" holds every problem; the others throw `UnsupportedError` for cones.
 */
export function writeProblem(problem: Problem, format: WriteFormat): string {
  requireOneOf(format, "format", FORMATS);
  const canonical = toCanonical(problem);
  if (format === "json") return writeJsonProblem(canonical);
  if (canonical.cones) throw new UnsupportedError("cones", `the format "${format}" cannot hold cones; write "json"`);
  if (format === "lp") return writeLp(canonical);
  return writeMps(canonical, format === "mps" ? FREE_LAYOUT : FIXED_LAYOUT);
}
