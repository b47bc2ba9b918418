import { queenGraph, Random, triangleGraph } from "@opt/problems";
import { expect, test } from "vitest";
import {
  cliquePacking,
  countCutLoop,
  countIterations,
  matchingPacking,
  optimumByCutLoop,
} from "./oracle-experiment.js";

test("the cut loop finds the clique relaxation of a queen graph", () => {
  expect(optimumByCutLoop(cliquePacking(queenGraph(5))).value).toBeCloseTo(5, 6);
});

test("on a matching problem, corrective steps beat the cut loop, which beats the basic method", () => {
  const packing = matchingPacking(triangleGraph(new Random(30), 500, 30));
  const optimum = optimumByCutLoop(packing);
  const count = (correctEvery: number): number =>
    countIterations(packing, optimum, "standard", { correctEvery, nonnegativeSearch: false });
  const loop = countCutLoop(packing, optimum);
  expect(count(1)).toBeLessThan(loop);
  expect(loop).toBeLessThan(count(0));
});
