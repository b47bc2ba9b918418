import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { Controller, gapTolerance } from "./controller.js";
import { adaptiveRules } from "./rules.js";
import { largest } from "./select.js";

/** A direct solve costs 141 steps, as on the paper's pds-10. */
function after(counts, { rank = 20, update = 1 } = {}) {
  const controller = new Controller(rank, 1000, { factorization: 140, step: 1, update });
  for (const [k, steps] of counts.entries()) {
    controller.record({ fresh: k === 0, updates: k === 0 ? 0 : controller.updates, solves: 1, steps });
  }
  return controller;
}

test("the limits are those of the paper's figure, and its first guesses until costs are measured", () => {
  expect(after([1]).limits).toEqual({ most: 169, large: 21, small: 16 });
  const unmeasured = new Controller(20, 1000);
  expect(unmeasured.limits).toMatchObject({ large: 30, small: 20 });
  expect(unmeasured.wantsFactor).toBe(false);
  unmeasured.measure("step", 1, 10);
  unmeasured.measure("step", 3, 6);
  expect(unmeasured.costs.step).toBe(4);
});

test.each([
  [[3], 4],
  [[1, 10], 19],
  [[1, 10, 14], 18],
  [[1, 4, 20, 10], 13],
  [[9, 9, 7], 8],
])("after the counts %j it predicts %d", (counts, predicted) => {
  expect(after(counts).predictedSteps).toBe(predicted);
});

test("a new factor forgets the counts before it", () => {
  const controller = after([1, 2]);
  controller.record({ fresh: true, updates: 0, solves: 1, steps: 6 });
  expect(controller.predictedSteps).toBe(7);
});

test("it factorises exactly when the last cost is over 0.8 of a direct one, or the predicted cost over 1", () => {
  const frozen = (counts) => after(counts, { rank: 0 }).wantsFactor;
  expect([frozen([112, 112]), frozen([113, 113]), frozen([1, 71]), frozen([1, 72])]).toEqual([
    false,
    true,
    false,
    true,
  ]);
  expect([6.9, 7].map((update) => after([1], { update }).wantsFactor)).toEqual([false, true]);
  expect([5, 5.6].map((update) => after([2, 2], { update }).wantsFactor)).toEqual([false, true]);
});

test.each([
  [[20, 21], 120],
  [[1, 41], 500],
  [[1, 20], 100],
  [[30, 25], 100],
  [[17, 16], 90],
  [[48, 16], 25],
  [[1, 161], 1000],
])("the counts %j take 100 updates to %d", (counts, updates) => {
  expect(after(counts, { rank: 100 }).updates).toBe(updates);
});

test("the tolerance follows the gap's magnitude, down to a floor", () => {
  expect([1, 0.011, 0.25 ** 4, -(0.25 ** 4), 0].map(gapTolerance)).toEqual([1e-8, 1e-8, 1e-8 / 16, 1e-8 / 16, 1e-14]);
});

test("the end-game, a zero pivot and a second overrun each make all later solves direct", () => {
  const early = { gap: 1 };
  const [ended, singular, overrun] = [0, 0, 0].map(() => adaptiveRules());
  expect([early, { gap: 1e-7 }, early].map(ended.choose)).toEqual(["either", "direct", "direct"]);
  expect([singular.toleratesZeroPivot(), singular.choose(early)]).toEqual([false, "direct"]);
  const choices = [true, false, true, false].map((overran) => {
    overrun.review({ overran });
    return overrun.choose(early);
  });
  expect(choices).toEqual(["either", "either", "direct", "direct"]);
});

test.each([0, 1, 7, 200, 900])("the %d largest scores are found", (count) => {
  const random = new Random(count);
  const scores = Array.from({ length: 500 }, () => random.normal());
  const expected = [...scores.keys()].filter((j) => scores[j] > 0).sort((a, b) => scores[b] - scores[a]);
  expect(largest(count, 500, (j) => scores[j])).toEqual(expected.slice(0, count));
});
