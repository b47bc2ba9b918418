import { expect, test } from "vitest";
import { MEANS } from "./frontier/market.js";
import { traceFrontier } from "./frontier/portfolio.js";
import { type Edge, randomGraph } from "./max-cut/graph.js";
import { cutGraph } from "./max-cut/relaxation.js";
import { feasibleRegion, halfPlaneAt, toProblem } from "./polygon/geometry.js";
import { DRAWABLE, tracePaths } from "./polygon/paths.js";
import { unmix } from "./spectrum/mixture.js";

test("each path ends at the best corner of the region that is drawn", () => {
  const halfPlanes = [halfPlaneAt([7, 3]), halfPlaneAt([4, 6]), halfPlaneAt([6, 5])];
  const best = Math.max(...feasibleRegion(halfPlanes).map(([x, y]) => 2 * x + y));
  expect(best).toBeCloseTo(18, 3);
  const paths = tracePaths({ problem: toProblem(halfPlanes, [2, 1]), methods: ["simplex", "ipm", "pdhg"] });
  for (const { points } of paths) {
    const [x, y] = points[points.length - 1];
    expect(2 * x + y).toBeCloseTo(best, 5);
  }
  expect(paths[2].points.length).toBeGreaterThan(60);
});

test.each(DRAWABLE)("%s has a path to draw", (method) => {
  const problem = toProblem([halfPlaneAt([7, 3]), halfPlaneAt([4, 6]), halfPlaneAt([6, 5])], [2, 1]);
  const [{ points, result }] = tracePaths({ problem, methods: [method] });
  expect(result?.objective).toBeCloseTo(18, 3);
  expect(new Set(points.map((point) => point.map((value) => value.toFixed(1)).join())).size).toBeGreaterThan(2);
});

test("without noise a spectrum gives back its amounts", () => {
  const amounts = [0.3, 0, 1, 0.2, 0.5, 0];
  expect([...unmix(amounts, 0, 1).fit.x]).toEqual(amounts.map((amount) => expect.closeTo(amount, 8)));
});

test.each([0.15, 0.25, 0.6, 1])("with holdings up to %d the frontier rises and is concave", (cap) => {
  const frontier = traceFrontier(cap);
  expect(frontier.map(({ status }) => status)).toEqual(frontier.map(() => "optimal"));
  const steps = frontier.slice(1).map(({ risk }, k) => risk - frontier[k].risk);
  for (const [k, step] of steps.entries()) expect(step).toBeGreaterThan((steps[k - 1] ?? 0) - 1e-6);
  expect(Math.max(...frontier.flatMap(({ weights }) => [...weights]))).toBeLessThanOrEqual(cap);
  if (cap === 1) expect(frontier.at(-1)?.mean).toBeCloseTo(Math.max(...MEANS), 6);
});

test("the pentagon has its known bound and cut", () => {
  const edges = [1, 2, 3, 4].map((i): Edge => [i, i - 1]);
  const { bound, cuts } = cutGraph({ order: 5, edges: [...edges, [4, 0]] });
  expect(bound).toBeCloseTo((25 + 5 * Math.sqrt(5)) / 8, 6);
  expect(cuts.at(-1)?.size).toBe(4);
});

test("random hyperplanes meet Goemans and Williamson's ratio on average", () => {
  const { bound, cuts } = cutGraph(randomGraph(30, 6, 2));
  expect(cuts.reduce((sum, { size }) => sum + size, 0) / cuts.length).toBeGreaterThan(0.878 * bound);
  expect(cuts.at(-1)?.size).toBeLessThanOrEqual(bound);
});
