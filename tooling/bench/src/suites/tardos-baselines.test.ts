import { minCostFlow, Random } from "@opt/problems";
import { solveExact } from "@opt/tardos";
import { expect, test } from "vitest";
import { roundingOracle, selfDual, tauBisection } from "./tardos-baselines.js";

const flow = minCostFlow(new Random(1), 5, 12);

test.each([tauBisection, selfDual])("%o finds the optimum of a small flow", (baseline) => {
  const { x } = baseline(flow, 1e-7, 200_000);
  expect(x.reduce((sum, entry, j) => sum + entry * flow.c[j], 0)).toBeCloseTo(solveExact(flow).objective, 3);
});

test("rounded subproblems lead to the exact optimum", () => {
  const problem = { ...flow, c: flow.c.map((cost) => `${cost}/7`), upper: flow.upper.map((u) => `${3 * u + 1}/3`) };
  const { exact } = solveExact(problem, { method: "tardos-dnv", oracle: roundingOracle(4096) });
  expect(`${exact?.objective}`).toBe(`${solveExact(problem).exact?.objective}`);
});
