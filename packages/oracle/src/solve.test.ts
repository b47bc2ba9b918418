import { solveIpm } from "@opt/ipm";
import { symmetricEigen } from "@opt/linalg";
import { cliqueOracle, elliptopeProblem, matchingOracle, queenGraph, Random, randomGraph } from "@opt/problems";
import { describe, expect, test } from "vitest";
import {
  type OracleOptions,
  type OracleProblem,
  type OracleResult,
  solveOracle,
  solveOracleAsync,
  verifyOracle,
} from "./index.js";
import { ball, firstViolated, type Known, polytope } from "./sets.fixtures.js";

const METHODS = ["general", "polar", "packing"] as const;

function expectOptimal({ problem, optimum }: Known, options: OracleOptions = {}): OracleResult {
  const result = solveOracle(problem, options);
  expect(result.status).toBe("optimal");
  expect(result.gap).toBeLessThanOrEqual(result.tolerance);
  expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(2 * result.tolerance * (Math.abs(optimum) || 1));
  expect(problem.separate(Float64Array.from(result.x ?? []))).toBeFalsy();
  expect(verifyOracle(problem, result).failures).toEqual([]);
  return result;
}

describe.each(METHODS)("the %s method", (method) => {
  const known = polytope(new Random(3), 8, method === "packing");

  test("solves random polytopes", () => {
    const random = new Random(1);
    for (let n = 1; n <= 16; n++) expectOptimal(polytope(random, n, method === "packing"), { method });
  });

  test.each<OracleOptions>([{ correctEvery: 10 }, { correction: "partial" }, { sparsify: "lp" }])(
    "solves with %o",
    (options) => {
      expectOptimal(known, { method, ...options });
    },
  );

  test.each([0, 1, 5, 40])(
    "brackets the optimum after %d basic iterations, and more tightly by the LP",
    (maxIterations) => {
      const [plain, tightened] = [false, true].map((lpBound) =>
        solveOracle(known.problem, { method, maxIterations, correctEvery: 0, lpBound }),
      );
      for (const result of [plain, tightened]) {
        expect(result).toMatchObject({ status: "iteration-limit", iterations: maxIterations });
        expect(result.objective).toBeLessThanOrEqual(known.optimum);
        expect(result.bound).toBeGreaterThanOrEqual(known.optimum - 1e-9);
        expect(verifyOracle(known.problem, result)).toMatchObject({ ok: true, bound: expect.closeTo(result.bound, 9) });
      }
      if (maxIterations === 40) expect(tightened.bound).toBeLessThan(plain.bound);
    },
  );

  test("proves its bound with at most n + 1 cuts when asked to sparsify", () => {
    const result = solveOracle(known.problem, {
      method,
      correctEvery: 0,
      maxIterations: 333,
      sparsify: "caratheodory",
    });
    expect(result.multipliers.filter((y) => y > 0).length).toBeLessThanOrEqual(9);
    expect(verifyOracle(known.problem, result).ok).toBe(true);
  });

  test("resumes from an earlier result with fewer calls", () => {
    const first = expectOptimal(known, { method });
    const again = expectOptimal(
      { ...known, problem: { ...known.problem, cuts: first.cuts } },
      { method, start: first },
    );
    expect(again.oracleCalls).toBeLessThan(first.oracleCalls / 4);
  });

  test("does not believe an infeasible start", () => {
    expectOptimal(known, { method, start: { x: new Array(8).fill(5) } });
  });

  test("minimises by default", () => {
    const c = Array.from(known.problem.c, (cost) => -cost);
    const result = expectOptimal(
      { problem: { ...known.problem, sense: undefined, c }, optimum: -known.optimum },
      { method },
    );
    expect(result.bound).toBeLessThanOrEqual(result.objective);
  });

  test("finds a feasible point for a zero objective", () => {
    expectOptimal({ problem: { ...known.problem, c: new Array(8).fill(0) }, optimum: 0 }, { method });
  });

  test.each([1e3, 1e6])("copes with a radius %d times too large", (factor) => {
    expectOptimal({ ...known, problem: { ...known.problem, radius: factor * known.problem.radius } }, { method });
  });

  test("does not call a point optimal that only too small a radius holds back", () => {
    const call = (): unknown => solveOracle({ ...known.problem, radius: 0.5 }, { method });
    expect(call).toThrow(expect.objectContaining({ reason: "outside-radius" }));
  });

  test("gives the same answer through an asynchronous oracle", async () => {
    const result = await solveOracleAsync(
      { ...known.problem, separate: async (x) => known.problem.separate(x) },
      { method },
    );
    expect({ ...result, seconds: 0 }).toEqual({ ...solveOracle(known.problem, { method }), seconds: 0 });
  });

  test("stops when told to, with a valid bound", () => {
    const cancelled = solveOracle(known.problem, { method, onProgress: ({ iteration }) => iteration < 3 });
    const late = solveOracle(known.problem, { method, timeLimit: 0 });
    expect(cancelled).toMatchObject({ status: "cancelled", iterations: 3 });
    expect(late).toMatchObject({ status: "time-limit", oracleCalls: 0, x: undefined });
    for (const { bound } of [cancelled, late]) expect(bound).toBeGreaterThan(known.optimum);
  });
});

test.each([1e-9, 1, 1e9])("units of %d for x, or for the objective, change nothing", (unit) => {
  for (const method of ["general", "polar"] as const) {
    expectOptimal(ball([1, 2, 3], [0.3 * unit, 0, 0], unit), { method });
    expectOptimal(ball([unit, 2 * unit, 3 * unit], [0.3, 0, 0], 1), { method });
  }
});

test("the general method finds a small ball far from the origin", () => {
  expectOptimal(ball([1, -1, 2], [30, 40, -50], 0.01));
});

test("the general method reaches ten digits through closer views", () => {
  expectOptimal(polytope(new Random(2), 6, false), { tolerance: 1e-10 });
  expectOptimal(ball([1, -1, 2], [30, 40, -50], 0.01), { tolerance: 1e-10 });
});

test("known cuts and signs are enforced, and the oracle sees no point that breaks them", () => {
  const disc = ball([-1, 1], [0, 0], 1).problem;
  const separate: OracleProblem["separate"] = (x) => {
    expect(x[0] >= 0 && x[1] >= 0 && x[1] <= 0.5 + 1e-11).toBe(true);
    return disc.separate(x);
  };
  expectOptimal({
    problem: { ...disc, separate, nonnegative: true, cuts: [{ index: [1, 1], a: [1, 1], b: 1 }] },
    optimum: 0.5,
  });
});

test("the packing method's bound stays valid on a set that is not down-closed", () => {
  const separate = firstViolated([
    { a: [1, -1], b: 1 },
    { a: [0, 1], b: 1 },
  ]);
  expectOptimal(
    { problem: { sense: "max", c: [1, 0], radius: 3, nonnegative: true, separate }, optimum: 2 },
    { method: "packing" },
  );
});

test("a lenient oracle's point is shrunk into the set", () => {
  const exact = ball([3, 4], [0, 0], 1).problem;
  const lenient = { ...exact, separate: (x: Float64Array) => (Math.hypot(...x) <= 1.001 ? null : exact.separate(x)) };
  const result = solveOracle(lenient, {
    method: "polar",
    tolerance: 2e-3,
    oracleTolerance: 1e-3,
    start: { x: [0.6005, 0.8005] },
  });
  expect(result.status).toBe("optimal");
  expect(Math.hypot(...(result.x ?? [2]))).toBeLessThanOrEqual(1);
});

test.each([
  {
    name: "opposed cuts",
    cuts: [
      { a: [1, 1], b: -0.1 },
      { a: [-1, -1], b: -0.1 },
    ],
  },
  { name: "0 ≤ −1", cuts: [{ a: [0, 0], b: -1 }] },
  { name: "a cut beyond the radius", cuts: [{ a: [0, 1], b: -1e30 }] },
  {
    name: "three sides that face outwards",
    cuts: [
      { a: [1, 0], b: -0.1 },
      { a: [-1, -1], b: 0.1 },
      { a: [0, 1], b: -0.1 },
    ],
  },
])("an empty set is proved empty: $name", ({ cuts }) => {
  for (const correctEvery of [0, 1]) {
    const problem: OracleProblem = { sense: "max", c: [1, 0], radius: 1, separate: firstViolated(cuts) };
    const result = solveOracle(problem, { correctEvery });
    expect(result).toMatchObject({ status: "infeasible", x: undefined, objective: -Infinity });
    expect(verifyOracle(problem, result).ok).toBe(true);
  }
});

test("a cut that leaves one point of the ball does not hide that the set is empty", () => {
  const separate = firstViolated([
    { a: [1, 0], b: -1 },
    { a: [-1, 0], b: 0.5 },
  ]);
  const problem: OracleProblem = { sense: "max", c: [1, 0], radius: 1, separate };
  expect(solveOracle(problem).status).toBe("infeasible");
  // Basic steps only creep towards that point, and so never meet the second cut.
  expect(solveOracle(problem, { correctEvery: 0, maxIterations: 100 }).status).toBe("iteration-limit");
});

test("a set without interior is never called infeasible", () => {
  const cuts = [
    { a: [1, Math.PI], b: 1 },
    { a: [-1, -Math.PI], b: -1 },
  ];
  const result = solveOracle({ ...ball([1, 0], [0, 0], 1).problem, cuts });
  expect(["inaccurate", "optimal"]).toContain(result.status);
  expect(result.iterations).toBeLessThan(500);
});

test.each([1, 4])(
  "the two halves of an equation do not cancel into a false bound, correcting every %d",
  (correctEvery) => {
    const cuts = [
      { a: [1, 1, 1], b: 1 },
      { a: [-1, -1, -1], b: -1 },
    ];
    const problem = { ...ball([1, 0, 2], [0, 0, 0], 1).problem, cuts };
    const result = solveOracle(problem, { correctEvery });
    expect(result.bound).toBeGreaterThan(1 + Math.sqrt(4 / 3) - 1e-12);
    expect(verifyOracle(problem, result).failures).toEqual([]);
  },
);

test("odd sets bring the matching polytope of K₇ down from 3.5 to 3", () => {
  const graph = randomGraph(new Random(0), 7, 1);
  const problem: OracleProblem = {
    sense: "max",
    c: graph.edges.map(() => 1),
    radius: 2,
    nonnegative: true,
    separate: matchingOracle(graph),
  };
  expectOptimal({ problem, optimum: 3 }, { method: "packing" });
});

test("the clique relaxation of the 6×6 queen graph is 6", () => {
  const separate = cliqueOracle(queenGraph(6));
  expectOptimal(
    { problem: { sense: "max", c: new Array(36).fill(1), radius: 6, nonnegative: true, separate }, optimum: 6 },
    { method: "packing" },
  );
});

test.each(["general", "polar"] as const)(
  "eigenvector cuts by the %s method agree with the interior-point method",
  (method) => {
    const { conic, oracle } = elliptopeProblem(new Random(4), 5, symmetricEigen);
    expectOptimal({ problem: oracle, optimum: solveIpm(conic).objective }, { method });
  },
);
