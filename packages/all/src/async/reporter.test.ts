import type { Progress, Result } from "@opt/core";
import { expect, test } from "vitest";
import { Reporter } from "./reporter.js";

/** A run on a simulated clock, in milliseconds. */
function simulate(iterations: number, iterationCost: number, snapshotCost: number) {
  const tally = { time: 0, reports: 0, snapshots: 0, last: -1 };
  const reporter = new Reporter(
    (reply) => {
      tally.reports++;
      tally.last = (reply as { progress: Progress }).progress.iteration;
    },
    () => tally.time,
  );
  const current = (): Result => {
    tally.time += snapshotCost;
    tally.snapshots++;
    return {} as Result;
  };
  for (let iteration = 1; iteration <= iterations; iteration++) {
    tally.time += iterationCost;
    reporter.report({ iteration } as Progress, current);
  }
  reporter.flush();
  return tally;
}

test("quick iterations are thinned out, and snapshots take a twentieth of the time", () => {
  const { time, reports, snapshots, last } = simulate(100_001, 0.1, 5);
  expect(reports).toBeLessThanOrEqual(201 + time / 10);
  expect((5 * snapshots) / time).toBeCloseTo(1 / 20, 2);
  expect(last).toBe(100_001);
});

test("slow iterations are each reported, with a snapshot", () => {
  expect(simulate(300, 1000, 5)).toMatchObject({ reports: 300, snapshots: 300 });
});
