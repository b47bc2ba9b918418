import { InputError, UnsupportedError, verify } from "@opt/core";
import { infeasibleLp, minCostFlow, optimalLp, Random, unboundedLp } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { solveIpm } from "../ipm.js";
import { DEAR } from "./observed.fixtures.js";
import { solveAdaptive } from "./solve.js";

const network = minCostFlow(new Random(1), 60, 240);
const optimum = solveIpm(network).objective;

describe.each([
  { method: "ipm-adaptive", costs: DEAR },
  { method: "ipm-endgame", costs: DEAR },
  { method: "ipm-endgame" },
  { method: "ipm-barrier" },
])("with %j", (options) => {
  test.each([
    ["optimal", optimalLp],
    ["infeasible", infeasibleLp],
    ["unbounded", unboundedLp],
  ])("planted %s programs get their verified answer", (status, plant) => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const { problem, objective } = plant(random, { rows: random.integer(1, 30), columns: random.integer(1, 30) });
      const result = solveAdaptive(problem, { ...options, presolve: seed % 3 === 0 });
      expect([seed, result.status, result.method]).toEqual([seed, status, options.method]);
      expect(verify(problem, result).failures).toEqual([]);
      if (status === "optimal")
        expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
    }
  });

  test("a limit is reported as one, and runs repeat exactly", () => {
    expect(solveAdaptive(network, { ...options, maxIterations: 3 }).status).toBe("iteration-limit");
    const [first, second] = [0, 0].map(() => ({ ...solveAdaptive(network, options), seconds: 0 }));
    expect(first).toEqual(second);
  });
});

test.each([
  ...["frozen", "cholesky", "sparse-part", "qr", "incomplete-pattern", "incomplete-drop", "incomplete-qr"].map(
    (preconditioner) => ({ preconditioner }),
  ),
  { ranking: "column-norm", updates: 5 },
  { stopping: "gap", endgameGap: 1e-2 },
  { costs: "time" },
])("the options %j reach the optimum by conjugate gradients", (options) => {
  const result = solveAdaptive(network, { costs: DEAR, ...options });
  expect(result.status).toBe("optimal");
  expect(result.objective / optimum).toBeCloseTo(1, 6);
  expect(result.cgSteps).toBeGreaterThan(0);
  if (options.preconditioner) expect(result.updates).toBe(0);
});

test.each([
  [{ method: "ipm" }, "method"],
  [{ preconditioner: "toString" }, "preconditioner"],
  [{ updates: 0 }, "updates"],
  [{ ranking: 1 }, "ranking"],
  [{ stopping: "soon" }, "stopping"],
  [{ costs: "money" }, "costs"],
  [{ costs: { ...DEAR, step: 0 } }, "costs.step"],
  [{ endgameGap: Number.NaN }, "endgameGap"],
  [{ method: "ipm-barrier", updates: 3 }, "updates"],
])("the options %j are refused", (options, field) => {
  expect(() => solveAdaptive(network, options)).toThrow(InputError);
  expect(() => solveAdaptive(network, options)).toThrow(`options.${field} `);
});

test("a quadratic objective is refused", () => {
  expect(() => solveAdaptive({ c: [1], Q: [[1]], A: [[1]], rowLower: [1] })).toThrow(UnsupportedError);
});
