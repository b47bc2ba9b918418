import { expect, test } from "vitest";
import type { Reference } from "../references.js";
import type { Contestant, Outcome } from "./contest.js";
import { faultyFiles, measureRate } from "./target.js";

const files: Reference[] = [
  { name: "a", path: "", status: "optimal", objective: 1, bounds: [0, 2] },
  { name: "b", path: "", status: "optimal", objective: 1, bounds: [-Infinity, 2] },
  { name: "c", path: "", status: "infeasible", objective: Number.NaN },
];

function results(name: string, ...grades: Outcome["grade"][]): Omit<Contestant, "isolate"> {
  return { name, timeLimit: 20, outcomes: grades.map((grade) => ({ solver: name, grade, status: "any" })) };
}

test("the rate is over all files, the peer's, or the well-posed ones", () => {
  const us = results("opt", "disputed", "missed", "solved");
  const peer = results("csdp", "missed", "solved", "solved");
  expect(measureRate({ share: 0.66 }, files, us, [us, peer]).met).toBe(true);
  expect(measureRate({ share: 0.67 }, files, us, [us, peer]).met).toBe(false);
  expect(measureRate({ share: 0.85, among: "csdp" }, files, us, [us, peer])).toEqual({
    finding: "Of the 2 files that csdp solves in 20 s, opt solves 1 within 20 s (50.0%); the target is 85%.",
    met: false,
  });
  expect(measureRate({ share: 1, among: "csdp" }, files, us, [us]).met).toBe(true);
});

test("a target excuses a miss, but no wrong claim and no missing proof", () => {
  const us = results("opt", "wrong", "missed", "missed");
  expect(faultyFiles({ target: { share: 0 } }, files, us)).toEqual(["a: wrong (any)", "c: missed (any)"]);
});
