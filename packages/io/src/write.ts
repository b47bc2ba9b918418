import { type ExactProblem, UnsupportedError } from "@opt/core";
import { toExactCanonical } from "@opt/core/internal";
import { requireOneOf } from "@opt/linalg/internal";
import { writeCbf } from "./cbf/write.js";
import { writeJsonProblem } from "./json/problem.js";
import { writeLp } from "./lp/write.js";
import { FIXED_LAYOUT, FREE_LAYOUT } from "./mps/layout.js";
import { writeMps } from "./mps/write.js";
import { writeSdpa } from "./sdpa/write.js";

const FORMATS = ["mps", "fixed-mps", "lp", "cbf", "sdpa", "json"] as const;

/** "mps" is the free layout. */
export type WriteFormat = (typeof FORMATS)[number];

/**
 * The text of a file that holds `problem`, with every number exact. A name that the format cannot carry is replaced by
 * a similar, unique one, and "cbf" and "sdpa" have no names, and doubles only. Only "json" holds every problem; the
 * others throw `UnsupportedError` for what they cannot state.
 */
export function writeProblem(problem: ExactProblem, format: WriteFormat): string {
  requireOneOf(format, "format", FORMATS);
  const canonical = toExactCanonical(problem);
  if (format === "json") return writeJsonProblem(canonical);
  if (format === "cbf") return writeCbf(canonical);
  if (format === "sdpa") return writeSdpa(canonical);
  if (canonical.cones) {
    const advice = canonical.Q ? '"json"' : '"cbf" or "json"';
    throw new UnsupportedError(
      "cones",
      `${canonical.cones[0].type} cones cannot be written as "${format}"; write ${advice}`,
    );
  }
  if (format === "lp") return writeLp(canonical);
  return writeMps(canonical, format === "mps" ? FREE_LAYOUT : FIXED_LAYOUT);
}
