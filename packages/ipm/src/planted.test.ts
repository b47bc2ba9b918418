import { verify } from "@opt/core";
import { infeasibleLp, inOtherUnits, maximised, optimalLp, Random, shuffled, unboundedLp } from "@opt/problems";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveIpm } from "./index.js";

const size = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 50 }));
const draws = fc.record({ seed: fc.integer(), rows: size, columns: size });

function expectAnswer({ problem, status, objective }, options) {
  const result = solveIpm(problem, options);
  expect(result.status).toBe(status);
  if (status === "optimal")
    expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
  else expect(result.objective).toBe(objective);
  expect(verify(problem, result).failures).toEqual([]);
  return result;
}

describe.each([
  ["optimal", optimalLp],
  ["infeasible", infeasibleLp],
  ["unbounded", unboundedLp],
])("a planted %s LP", (_, plant) => {
  test.each([true, false])("keeps its answer under permutation, units and sense, with presolve %s", (presolve) => {
    const property = fc.property(draws, ({ seed, ...shape }) => {
      const random = new Random(seed);
      const planted = plant(random, shape);
      for (const variant of [planted, shuffled(planted, random), inOtherUnits(planted, random), maximised(planted)]) {
        expectAnswer(variant, { presolve });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 250 });
  });

  test.each(["normal", "augmented"])("is solved through the %s system alone", (newtonSystem) => {
    const property = fc.property(draws, ({ seed, ...shape }) => {
      expectAnswer(plant(new Random(seed), shape), { presolve: false, newtonSystem });
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

test("verify rejects each kind of spoiled optimum", () => {
  const property = fc.property(draws, fc.nat(), ({ seed, ...shape }, pick) => {
    const planted = optimalLp(new Random(seed), shape);
    const { problem } = planted;
    const result = expectAnswer(planted);
    const j = pick % shape.columns;
    const moved = (vector, k, by) => vector.with(k, vector[k] + by * (1 + Math.max(...vector.map(Math.abs))));
    const spoiled = [
      { objective: result.objective + 1e-3 * (1 + Math.abs(result.objective)) },
      { x: result.x.with(j, Number.NaN) },
      { reducedCosts: moved(result.reducedCosts, j, Number.NaN) },
      { status: "infeasible", farkasRay: { rows: result.rowDuals } },
      { status: "unbounded", ray: result.x },
    ];
    if (Number.isFinite(problem.lower[j])) {
      spoiled.push({ x: result.x.with(j, problem.lower[j] - 0.01), objective: undefined, rowValues: undefined });
      spoiled.push({ reducedCosts: moved(result.reducedCosts, j, 2) });
    }
    for (const change of spoiled) expect(verify(problem, { ...result, ...change }).ok).toBe(false);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

test("rounding noise where zeros were meant does not change the answer", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const planted = optimalLp(random, { rows: 30, columns: 40 });
    const { A } = planted.problem;
    const isDense = (row) => row.filter(Boolean).length > 2;
    const isUsed = (j) => A.filter((row) => row[j] !== 0).length > 1;
    const noisy = A.map((row) =>
      row.map((entry, j) => entry || (isDense(row) && isUsed(j) && random.chance(0.03) ? 6e-17 : 0)),
    );
    expectAnswer({ ...planted, problem: { ...planted.problem, A: noisy } });
  }
});
