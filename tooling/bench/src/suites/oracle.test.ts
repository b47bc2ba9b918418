import { queenGraph } from "@opt/problems";
import { expect, test } from "vitest";
import {
  cliquePacking,
  countCutLoop,
  countIterations,
  matchingPackings,
  optimumByCutLoop,
} from "./oracle-experiment.js";

test("the cut loop finds the clique relaxation of a queen graph", () => {
  expect(optimumByCutLoop(cliquePacking(queenGraph(5))).value).toBeCloseTo(5, 6);
});

test("over the matching graphs, corrective steps beat the cut loop, which beats the basic method", () => {
  let [corrective, loop, basic] = [0, 0, 0];
  for (const packing of matchingPackings()) {
    const optimum = optimumByCutLoop(packing);
    // Stopping the basic method early saves time, and can only flatter it.
    const count = (correctEvery: number): number =>
      countIterations(packing, optimum, "standard", { correctEvery, nonnegativeSearch: false, maxIterations: 100 });
    corrective += count(1);
    loop += countCutLoop(packing, optimum);
    basic += count(0);
  }
  expect(corrective).toBeLessThan(loop);
  expect(loop).toBeLessThan(basic);
});
