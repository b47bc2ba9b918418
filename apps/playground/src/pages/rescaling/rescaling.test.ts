import { expect, test } from "vitest";
import type { Point } from "../../ui/plane.js";
import { clip, dot, project, type Ray, sidesOf } from "./rays.js";
import { type Puzzle, SHAPES, search } from "./search.js";
import { viewAfter } from "./view.js";

const SETUPS = (["disc", "triangle"] as const).flatMap((shape) =>
  (["kanoh-yoshise", "zhang-roos", "kitahara-tsuchiya"] as const).map((method) => ({ shape, method })),
);

function area(corners: Point[]): number {
  return corners.reduce((sum, [x, y], k) => {
    const [u, v] = corners[(k + 1) % corners.length];
    return sum + (x * v - y * u) / 2;
  }, 0);
}

test.each(SETUPS)("$method stretches a sliver of the $shape a hundredfold, and hits it", (setup) => {
  const puzzle: Puzzle = { ...setup, tip: [-0.1, 0.6], tail: [1.1, 0.2], thinness: 1e-6 };
  const found = search(puzzle);
  expect([found.result.status, found.check.ok]).toEqual(["interior", true]);
  const { outline } = SHAPES[setup.shape];
  const answer: Ray = [...(found.result.weights ?? [])];
  for (const side of [...sidesOf(outline), ...sidesOf(found.sliver)]) expect(dot(side, answer)).toBeGreaterThan(0);
  const feasible = clip(outline, sidesOf(found.sliver));
  const [before, after] = [0, found.stages.length - 1].map((k) => area(project(viewAfter(found, k), feasible)));
  expect(before).toBeLessThan(1e-5);
  expect(after).toBeGreaterThan(100 * before);
});

test.each(SETUPS)("$method parts the $shape from a sliver outside it", (setup) => {
  const {
    result,
    check,
    sliver,
    separator = [],
  } = search({ ...setup, tip: [0.7, 0.9], tail: [1.2, 0], thinness: 0.01 });
  expect([result.status, check.ok]).toEqual(["alternative", true]);
  expect(Math.min(...SHAPES[setup.shape].outline.map((ray) => dot(separator, ray)))).toBeGreaterThan(-1e-12);
  expect(Math.max(...sliver.map((ray) => dot(separator, ray)))).toBeLessThan(1e-12);
});
