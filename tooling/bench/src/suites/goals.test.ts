import { expect, test } from "vitest";
import type { Reference } from "../references.js";
import type { Outcome } from "./contest.js";
import { agreeAndLead, type Goal, outrun, wrongClaims } from "./goals.js";
import type { Results } from "./target.js";

const files: Reference[] = ["a", "b"].map((name) => ({ name, path: "", status: "optimal", objective: 1 }));
const missed = { grade: "missed", status: "time-limit" } as const;

function results(name: string, ...outcomes: Partial<Outcome>[]): Results {
  const solved = { solver: name, grade: "solved", status: "optimal", seconds: 1 } as const;
  return { name, timeLimit: 10, outcomes: outcomes.map((outcome) => ({ ...solved, ...outcome })) };
}

function meets(goal: Goal, ...ours: Partial<Outcome>[]): boolean {
  const us = results("opt", ...ours);
  return goal(files, us, [us, results("peer", { objective: 1 }, {})]).every(({ met }) => met);
}

test("to outrun a peer takes both its count and the ratio", () => {
  const goal = outrun("peer", 0.7);
  expect(meets(goal, { seconds: 0.6 }, { seconds: 0.6 })).toBe(true);
  expect(meets(goal, { seconds: 0.8 }, { seconds: 0.8 })).toBe(false);
  expect(meets(goal, { seconds: 0.1 }, missed)).toBe(false);
});

test("the lead is asked on the chosen files, and agreement on all", () => {
  const goal = agreeAndLead("peer", 0.01, (name) => name === "b");
  expect(meets(goal, { objective: 1.005, seconds: 2 }, { seconds: 0.9 })).toBe(true);
  expect(meets(goal, { objective: 1.02 }, { seconds: 0.9 })).toBe(false);
  expect(meets(goal, {}, missed)).toBe(false);
});

test("a miss is no wrong claim", () => {
  expect(wrongClaims(files, results("opt", missed, { grade: "wrong" }))).toEqual(["b: wrong (optimal)"]);
});
