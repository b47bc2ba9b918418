import { InputError, UnsupportedError, verify } from "@opt/core";
import {
  factorPortfolio,
  infeasibleLp,
  inOtherUnits,
  maximised,
  minCostFlow,
  optimalLp,
  optimalQp,
  Random,
  unboundedLp,
} from "@opt/problems";
import { expect, test } from "vitest";
import { solveIpm } from "../ipm.js";
import { apply, expectAnswer, gaussian, list } from "./algebra.fixtures.js";
import { addLowRankHessian } from "./low-rank.js";
import { solveInexact } from "./method.js";

test.each([
  ["optimal LP", optimalLp],
  ["infeasible LP", infeasibleLp],
  ["unbounded LP", unboundedLp],
  ["optimal QP", (random, shape) => optimalQp(random, shape, random.integer(1, shape.columns))],
])("a planted %s keeps its answer under units and sense, with and without presolve", (_, plant) => {
  for (let seed = 0; seed < 25; seed++) {
    const random = new Random(seed);
    const planted = plant(random, { rows: random.integer(1, 25), columns: random.integer(1, 25) });
    expectAnswer(solveInexact, planted);
    expectAnswer(solveInexact, inOtherUnits(planted, random), { presolve: false });
    expectAnswer(solveInexact, maximised(planted), { presolve: false, preconditioner: "partial-update" });
  }
});

test.each([
  {},
  { innerSolver: "steepest-descent" },
  { innerSolver: "direct" },
  { innerSolver: "corrected-direct" },
  { preconditioner: "partial-update" },
  { steps: "short" },
])("a minimum-cost flow is solved with %j", (options) => {
  const problem = minCostFlow(new Random(1), 30, 120);
  const planted = { problem, status: "optimal", objective: solveIpm(problem).objective };
  const { method, innerIterations } = expectAnswer(solveInexact, planted, options);
  expect(method).toBe("ipm-inexact");
  expect(innerIterations > 0).toBe(!options.innerSolver?.endsWith("direct"));
});

test("every splitting of one Hessian gives the same optimum", () => {
  const { problem, factors } = factorPortfolio(new Random(1), 40, 4);
  const withFirst = (count) =>
    factors.map((row, i) =>
      apply(
        factors,
        row.map((entry, k) => (k < count ? entry : 0)),
      ).map((entry, j) => entry + (i === j ? problem.Q.values[i] : 0)),
    );
  const whole = { ...problem, Q: withFirst(4).map((row, i, Q) => row.map((entry, j) => (j < i ? Q[j][i] : entry))) };
  const { objective } = solveIpm(whole);
  for (const [count, preconditioner] of [
    [0, "basis"],
    [0, "partial-update"],
    [2, "partial-update"],
  ]) {
    const lifted = addLowRankHessian(
      { ...problem, Q: withFirst(count) },
      factors.map((row) => row.slice(count)),
    );
    const result = solveInexact(lifted, { preconditioner });
    expect(result.objective).toBeCloseTo(objective, 7);
    const own = {
      x: result.x.slice(0, 40),
      rowDuals: result.rowDuals.slice(0, 1),
      reducedCosts: result.reducedCosts.slice(0, 40),
    };
    expect(verify(whole, { status: "optimal", ...own }).failures).toEqual([]);
  }
});

test("a portfolio of many assets, of which few are held, does not jam on the edge of the neighbourhood", () => {
  const { problem, factors } = factorPortfolio(new Random(1), 25_000, 3);
  const { status, iterations } = solveInexact(addLowRankHessian(problem, factors));
  expect(status).toBe("optimal");
  expect(iterations).toBeLessThan(60);
}, 60_000);

test("a low-rank Hessian keeps the sense, names, cones and integers, and takes linear room", () => {
  const problem = {
    sense: "max",
    c: [2, 0],
    upper: [9, 0],
    lower: 0,
    columnNames: ["a", "b"],
    integer: [1, 0],
    G: [[1, 0]],
    h: [0],
    cones: [{ type: "nonnegative", size: 1 }],
  };
  const lifted = addLowRankHessian(problem, [[1], [1]]);
  expect(lifted.columnNames).toEqual(["a", "b", "factor[0]"]);
  expect([...lifted.integer]).toEqual([1, 0, 0]);
  expect(solveInexact(lifted, { relax: true }).objective).toBeCloseTo(2, 6);
  const { A, Q } = addLowRankHessian({ c: list(500, () => 1) }, gaussian(new Random(1), 500, 3));
  expect([A.values.length, Q.values.length]).toEqual([1503, 3]);
});

test("an optimum far beyond the first start is reached from a wider one", () => {
  // x₀ ≥ 1 and each later x is at least four times the one before, less a tenth of the one before that.
  const A = list(12, (i) =>
    list(12, (j) => (j === i ? 1 : j === i - 1 ? -4 : j === i - 2 ? 0.1 : j === 11 ? -1e-8 : 0)),
  );
  const problem = { c: list(12, () => 1), A, rowLower: list(12, (i) => Number(i === 0)), lower: 0 };
  expectAnswer(
    solveInexact,
    { problem, status: "optimal", objective: solveIpm(problem).objective },
    { presolve: false },
  );
});

test("a stop is reported as one, with a point", () => {
  const problem = minCostFlow(new Random(1), 30, 120);
  for (const steps of ["long", "short"])
    expect(solveInexact(problem, { steps, maxIterations: 3 })).toMatchObject({
      status: "iteration-limit",
      iterations: 3,
    });
  expect(solveInexact(problem, { onProgress: ({ iteration }) => iteration < 2 }).status).toBe("cancelled");
  expect(solveInexact(problem, { timeLimit: 0 }).status).toBe("time-limit");
  expect(["optimal", "inaccurate"]).toContain(solveInexact(problem, { tolerance: 1e-15 }).status);
});

test("bad input is refused by name", () => {
  const problem = { c: [1, 1], lower: 0 };
  for (const bad of [
    { width: 1 },
    { centring: 0.8 },
    { drift: 0.5 },
    { preconditioner: "tree" },
    { steps: 1 },
    { rho: 2 },
  ])
    expect(() => solveInexact(problem, bad)).toThrow(`options.${Object.keys(bad)[0]}`);
  expect(() => solveInexact(problem, null)).toThrow(InputError);
  expect(() => addLowRankHessian(problem, [[1]])).toThrow(/factors must have a row for each of the 2 columns/);
  const Q = [
    [2, 1],
    [1, 2],
  ];
  expect(() => solveInexact({ ...problem, Q }, { preconditioner: "basis" })).toThrow(/needs a diagonal Q/);
  expect(() => solveInexact({ ...problem, G: Q, h: [0, 0], cones: [{ type: "second-order", size: 2 }] })).toThrow(
    UnsupportedError,
  );
});
