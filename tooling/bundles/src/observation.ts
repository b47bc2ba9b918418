import { strict as assert } from "node:assert";
import { writeProblem } from "@opt/all";
import { sparseLp } from "@opt/problems";

/** What app/exercise.js returns. */
export interface Observation {
  objectives: number[];
  reports: number;
  errorFields: (string | false)[];
  isolated?: boolean;
  /** On one thread and on two. */
  threaded?: { objective: number; seconds: number }[];
  aborted?: { status: string; latency: number; firstReport: number; x: number[] };
}

const MAX_ABORT_MS = 200;

/** Its 3,000 rows have a nearly dense factor, so that one factorisation outlasts the limit on an abort. */
const { problem: slow } = sparseLp(60_000, 1);
export const SLOW_TEXT = writeProblem(slow, "json");

/** Throws unless all went right, and returns a remark on the abort. */
export function check({ objectives, reports, errorFields, aborted }: Observation): string {
  for (const objective of objectives) assert(Math.abs(objective - 36) < 1e-5, `the optimum is 36, not ${objective}`);
  assert(reports > 0, "no progress was reported");
  assert.deepEqual(errorFields, ["options.method", "options.method"]);
  if (!aborted) return "";
  const { status, latency, firstReport, x } = aborted;
  assert.equal(status, "cancelled");
  assert.equal(x.length, slow.c.length);
  const isIterate = x.some((value, j) => ![0, slow.lower[j], slow.upper[j]].includes(value));
  assert(isIterate, "the abort gave the origin, and not the iterate");
  assert(latency < MAX_ABORT_MS, `the abort took ${latency} ms`);
  return `abort in ${latency.toFixed(0)} ms (the first iterate took ${firstReport.toFixed(0)} ms)`;
}
