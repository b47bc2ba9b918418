import { UnsupportedError } from "@opt/core";
import { infeasibleLp, inOtherUnits, maximised, optimalLp, Random, spreadLp, unboundedLp } from "@opt/problems";
import { expect, test } from "vitest";
import { expectAnswer, gaussian, list } from "../inexact/algebra.fixtures.js";
import { solveLayered } from "./method.js";

function expectStrict({ lower, upper, rowLower, rowUpper }, { partition, x, rowValues, reducedCosts, rowDuals }) {
  const check = (sides, values, duals, low, high, slack) => {
    for (const [k, side] of sides.entries()) {
      if (side === "fixed") expect(low[k]).toBe(high[k]);
      else if (side === "between") {
        expect(Math.abs(duals[k])).toBe(0);
        expect(Math.min(values[k] - low[k], high[k] - values[k])).toBeGreaterThan(1e-7);
      } else {
        expect(Math.abs(values[k] - (side === "lower" ? low : high)[k])).toBeLessThanOrEqual(slack);
        expect(Math.abs(duals[k])).toBeGreaterThan(1e-7);
      }
    }
  };
  check(partition.columns, x, reducedCosts, lower, upper, 0);
  check(partition.rows, rowValues, rowDuals, rowLower, rowUpper, 1e-7);
}

test.each([
  ["optimal", optimalLp],
  ["infeasible", infeasibleLp],
  ["unbounded", unboundedLp],
])("a planted %s LP keeps its answer, and its partition, under units and sense", (status, plant) => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const planted = plant(random, { rows: random.integer(1, 12), columns: random.integer(1, 12) });
    const result = expectAnswer(solveLayered, planted);
    if (status === "optimal") expectStrict(planted.problem, result);
    else expect(result.partition).toBeUndefined();
    for (const variant of [inOtherUnits(planted, random), maximised(planted)])
      expect(expectAnswer(solveLayered, variant).partition, `seed ${seed}`).toEqual(result.partition);
  }
});

const edge = {
  sense: "max",
  c: [1, 1, -1],
  A: [
    [1, 1, 1],
    [1, -1, 0],
  ],
  rowUpper: [4, 9],
  lower: 0,
};

test("the point lies inside the optimal face, with exact zeros", () => {
  const { x, partition, method } = solveLayered(edge);
  expect(method).toBe("ipm-layered");
  expect(partition).toEqual({ columns: ["between", "between", "lower"], rows: ["upper", "between"] });
  expect(x[2]).toBe(0);
  expect(Math.min(x[0], x[1])).toBeGreaterThan(0.5);
});

test.each([{ presolve: true }, { trigger: 0 }])("with %j there is an optimum but no partition", (options) => {
  expect(
    expectAnswer(solveLayered, { problem: edge, status: "optimal", objective: 4 }, options).partition,
  ).toBeUndefined();
});

test("problems without rows, or with nothing left to choose, have partitions too", () => {
  expect(solveLayered({ c: [1, -1, 0], lower: 0, upper: 1 }).partition.columns).toEqual(["lower", "upper", "between"]);
  expect(solveLayered({ c: [1], lower: 2, upper: 2 })).toMatchObject({
    objective: 2,
    partition: { columns: ["fixed"] },
  });
  const cone = { c: [1], G: [[1]], h: [-1], cones: [{ type: "nonnegative", size: 1 }] };
  expect(solveLayered(cone).partition).toEqual({ columns: ["between"], rows: [] });
});

test("the count of iterations stays level as two sizes in b and c move twelve orders of magnitude apart", () => {
  const A = gaussian(new Random(1), 10, 25);
  const counts = [4, 6, 8, 10, 12].map((orders) => {
    const { iterations, partition } = solveLayered(spreadLp(new Random(2), A, orders, 2).problem);
    expect(partition.columns).toEqual(list(25, (j) => (j < 10 ? "between" : "lower")));
    return iterations;
  });
  expect(Math.max(...counts)).toBeLessThan(1.25 * counts[0]);
});

test("a stop is reported as one", () => {
  expect(solveLayered(edge, { maxIterations: 2 })).toMatchObject({ status: "iteration-limit", iterations: 2 });
  expect(solveLayered(edge, { onProgress: () => false }).status).toBe("cancelled");
  expect(solveLayered(edge, { timeLimit: 0 }).status).toBe("time-limit");
});

test("bad input is refused by name", () => {
  for (const bad of [{ radius: 0.3 }, { trigger: -1 }, { layerGap: 0.5 }, { beta: 0.1 }])
    expect(() => solveLayered(edge, bad)).toThrow(`options.${Object.keys(bad)[0]}`);
  expect(() => solveLayered({ c: [1], Q: [[1]] })).toThrow(UnsupportedError);
});
