import { solveIpm } from "@opt/ipm";
import { fisherMarket, lassoProblem, multiPeriodPortfolio, sparseLp, thinLevelSetLp } from "@opt/problems";
import { expect, test } from "vitest";

const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);

test.each([1, 2, 3])("the planted value of sparse LP %d is its optimum", (seed) => {
  const { problem, objective } = sparseLp(2000, seed);
  expect(problem.A.values.length).toBe(2000);
  expect(solveIpm(problem)).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 4) });
});

test("Pν has the value 1", () => {
  expect(solveIpm(thinLevelSetLp(1e-4)).objective).toBeCloseTo(1, 7);
});

test("the Lasso keeps some features, but no more than it has samples", () => {
  const { status, x } = solveIpm(lassoProblem(100, 1));
  const kept = x.subarray(0, 200).filter((value) => value > 1e-5).length;
  expect(status).toBe("optimal");
  expect(kept).toBeGreaterThan(0);
  expect(kept).toBeLessThanOrEqual(20);
});

test("the market clears: at its prices, the supply is worth the buyers' budgets", () => {
  const problem = fisherMarket(60, 1);
  const { status, rowDuals } = solveIpm(problem);
  expect(status).toBe("optimal");
  expect(sum(rowDuals.map((price, j) => price * problem.rowUpper[j]))).toBeCloseTo(sum(problem.c), 4);
});

test("the portfolio keeps its wealth, and its risk limit costs return", () => {
  const problem = multiPeriodPortfolio(30, 3, 1);
  const { status, x, objective } = solveIpm(problem);
  expect(status).toBe("optimal");
  expect(sum(x.subarray(180, 210))).toBeCloseTo(30, 6);
  expect(solveIpm({ ...problem, h: problem.h?.map((limit) => 2 * limit) }).objective).toBeGreaterThan(1.01 * objective);
});
