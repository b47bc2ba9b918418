import { gridTown, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { sum } from "../flows/graph.js";
import { FLOW_METHODS } from "../flows/solve.js";
import { ExcessiveGap } from "../methods/excessive-gap.js";
import { trafficAssignment } from "./assign.js";
import { DelayBox } from "./delay-box.js";
import { trafficGame } from "./excessive-gap.js";
import { type Case, twoRoads, withRouter } from "./networks.fixtures.js";

const model = "nesterov-de-palma";
const { network, trips } = gridTown(new Random(3), 3, 4, 16);
const TOWN: Case = [network, trips];
const optimum = trafficAssignment(...TOWN, { model, gap: 1e-12 });

test.each(["simple-averaging", "weighted-averaging", "truncated-averaging", "excessive-gap"] as const)(
  "%s brackets the optimum, from a box that is too small",
  (method) => {
    const lowerBounds: number[] = [];
    const onProgress = ({ lowerBound }: { lowerBound: number }): number => lowerBounds.push(lowerBound);
    const boldness = method === "weighted-averaging" ? 2 : 10;
    const options = { model, method, onProgress, timeRatio: 1.01, boldness, oracle: "fast-gradient" } as const;
    const result = trafficAssignment(...TOWN, options);
    expect([result.status, result.quality.violated]).toEqual(["optimal", 0]);
    expect(Math.max(...lowerBounds)).toBeLessThanOrEqual(optimum.objective);
    expect(result.upperBound).toBeGreaterThanOrEqual(optimum.lowerBound);
    expect(result.gap).toBeLessThanOrEqual(0.01);
  },
);

test.each([
  ["simple-averaging", 1],
  ["weighted-averaging", 1],
  ["truncated-averaging", 0],
] as const)("with true constants, %s keeps the gap of Theorems 9.2 and 9.3", (method, capacityShare) => {
  // The box 0 ≤ u ≤ (4, 12) holds every delay that these steps try.
  const [radius, bound] = [Math.hypot(4, 12), Math.SQRT2 * 4 + capacityShare * Math.hypot(1, 8)];
  const { iterations } = trafficAssignment(...twoRoads(4), {
    ...{ model, method, timeRatio: 5, boldness: 1, gap: 0, maxIterations: 2000 },
    onProgress: ({ iteration, lowerBound, upperBound }) =>
      expect(upperBound - lowerBound).toBeLessThanOrEqual((2 * bound * radius) / Math.sqrt(iteration)),
  });
  expect(iterations).toBe(2000);
});

test.each(FLOW_METHODS)("with the %s oracle, the excessive gap inequality holds at every step", (oracle) => {
  withRouter(TOWN, model, (costs, router) => {
    const { roads, limit } = costs;
    const box = new DelayBox(costs, router, 10);
    const game = trafficGame(roads, router, box, oracle, 1e-10);
    const method = new ExcessiveGap(game);
    const m = limit.length;
    const [centre, flows, delays] = [game.primal.create(), game.primal.create(), box.create()];
    game.primal.centre(centre);
    const lagrangian = (h: Float64Array, u: Float64Array): number =>
      sum(h.length, (k) => h[k] * (roads.base[k % m] + u[k % m])) - sum(m, (a) => u[a] * limit[a]);
    for (; method.steps < 40; method.step()) {
      const { x, u, primalSmoothing, dualSmoothing } = method;
      box.prox(x, dualSmoothing, delays);
      game.primal.prox(u, primalSmoothing, flows, 0);
      const f = lagrangian(x, delays) - (dualSmoothing / 2) * sum(m, (a) => delays[a] ** 2);
      const psi = lagrangian(flows, u) + (primalSmoothing / 2) * sum(x.length, (k) => (flows[k] - centre[k]) ** 2);
      expect(f).toBeLessThanOrEqual(psi + 1e-6);
      const { lowerBound, upperBound } = box.assess(x, u);
      expect(upperBound - lowerBound).toBeLessThanOrEqual(method.gapBound);
    }
  });
});

test("conjugate directions end a quadratic problem in two dimensions, where plain Frank–Wolfe zigzags", () => {
  const links = [1, 2, 3].map((freeTime) => ({ from: 0, to: 1, freeTime, capacity: 1, alpha: 1, power: 1 }));
  const options = { method: "frank-wolfe", gap: 1e-10 } as const;
  const { flows, iterations } = trafficAssignment({ links }, [{ from: 0, to: 1, demand: 8 }], options);
  expect([...flows]).toEqual([5, 2, 1].map((flow) => expect.closeTo(flow, 6)));
  expect(iterations).toBeLessThanOrEqual(8);
});
