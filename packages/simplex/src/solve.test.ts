import { UnsupportedError } from "@opt/core";
import { infeasibleLp, inOtherUnits, maximised, optimalLp, Random, shuffled, unboundedLp } from "@opt/problems";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveSimplex } from "./index.js";
import { draws, expectAnswer, expectVertex } from "./vertex.fixtures.js";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));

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
        expectAnswer(variant, solveSimplex(variant.problem, { presolve }));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("is solved from any basis, and from any point", () => {
    const property = fc.property(draws, ({ seed, ...shape }) => {
      const random = new Random(seed);
      const planted = plant(random, shape);
      const statuses = (length) => list(length, () => ["basic", "lower", "upper", "zero"][random.integer(0, 3)]);
      const x = list(shape.columns, () => random.integer(-5, 5));
      const basis = { columns: statuses(shape.columns), rows: statuses(shape.rows) };
      for (const start of [{ x }, { x, basis }]) expectAnswer(planted, solveSimplex(planted.problem, { start }));
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

describe("the examples on which textbook rules cycle or crawl", () => {
  const beale = {
    c: [-0.75, 150, -0.02, 6],
    A: [
      [0.25, -60, -0.04, 9],
      [0.5, -90, -0.02, 3],
      [0, 0, 1, 0],
    ],
    rowUpper: [0, 0, 1],
    lower: 0,
  };
  const kuhn = {
    c: [-2, -3, 1, 12],
    A: [
      [-2, -9, 1, 9],
      [1 / 3, 1, -1 / 3, -2],
      [2, 3, -1, -12],
    ],
    rowUpper: [0, 0, 2],
    lower: 0,
  };

  // From a feasible start the primal method runs, and from none the dual.
  test.each([
    ["Beale's", beale, -0.05],
    ["Kuhn's", kuhn, -2],
  ])("%s ends, by either method", (_, problem, objective) => {
    for (const start of [undefined, { x: [0, 0, 0, 0], basis: { columns: [], rows: [] } }]) {
      const result = solveSimplex(problem, { start });
      expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 12) });
      expect(result.iterations).toBeLessThan(12);
    }
  });

  test.each([5, 15, 25])("the Klee-Minty cube of dimension %i takes few pivots", (n) => {
    const A = list(n, (i) => list(n, (j) => (j < i ? 2 ** (i - j + 1) : Number(j === i))));
    const cube = {
      sense: "max",
      c: list(n, (j) => 2 ** (n - 1 - j)),
      A,
      rowUpper: list(n, (i) => 5 ** (i + 1)),
      lower: 0,
    };
    const result = solveSimplex(cube, { presolve: false });
    expect(result.status).toBe("optimal");
    expect(result.objective / 5 ** n).toBeCloseTo(1, 9);
    expect(result.iterations).toBeLessThan(4 * n);
  });

  test.each([1, 2, 100])("an assignment with %i distinct costs ends at a permutation", (costs) => {
    const [n, random] = [60, new Random(costs)];
    const pairs = list(n * n, (k) => k);
    const A = {
      rows: 2 * n,
      columns: n * n,
      rowIndex: pairs.flatMap((k) => [Math.floor(k / n), n + (k % n)]),
      columnIndex: pairs.flatMap((k) => [k, k]),
      values: list(2 * n * n, () => 1),
    };
    const c = pairs.map(() => random.integer(1, costs));
    const { status, x, iterations } = solveSimplex({ c, A, rowLower: 1, rowUpper: 1, lower: 0 });
    expect(status).toBe("optimal");
    expect([...x.filter(Boolean)]).toEqual(list(n, () => 1));
    expect(iterations).toBeLessThan(12 * n);
  });
});

test("one pivot of the dual method passes many breakpoints, by flipping their bounds", () => {
  const knapsack = { c: list(200, (j) => j + 1), A: [list(200, () => 1)], rowLower: 150.5, lower: 0, upper: 1 };
  expect(solveSimplex(knapsack, { presolve: false })).toMatchObject({ iterations: 1, objective: 11_400.5 });
});

test("the dual method's objective only rises, and stays a lower bound", () => {
  const random = new Random(3);
  const A = list(15, () => list(25, () => random.integer(0, 9)));
  const covering = {
    c: list(25, () => random.integer(10, 30)),
    A,
    rowLower: list(15, () => random.integer(50, 99)),
    lower: 0,
  };
  const seen = [];
  const { objective } = solveSimplex(covering, { onProgress: (progress) => void seen.push(progress) });
  expect(seen.length).toBeGreaterThan(4);
  for (const [k, progress] of seen.entries()) {
    expect(progress.dualResidual).toBeLessThan(1e-6);
    expect(progress.objective).toBeLessThan(objective + 1e-4);
    expect(progress.objective).toBeGreaterThanOrEqual((seen[k - 1]?.objective ?? 0) - 1e-4);
  }
});

describe("a warm start", () => {
  const changes = {
    "a bound": (p, { x }) => ({ ...p, upper: p.upper.with(x.findIndex(Boolean), x.find(Boolean) / 2) }),
    "a cost": (p, { x }) => ({ ...p, c: p.c.with(x.indexOf(0), 60) }),
    "a new row": (p, { x }) => ({
      ...p,
      A: [...p.A, p.c.map((_, j) => Number(x[j] > 0))],
      rowLower: [...p.rowLower, -Infinity],
      rowUpper: [...p.rowUpper, 0.97 * x.reduce((sum, entry) => sum + entry)],
    }),
    "a new column": (p) => ({
      ...p,
      A: p.A.map((row, i) => [...row, Number(i % 9 === 0)]),
      c: [...p.c, 30],
      lower: [...p.lower, 0],
      upper: [...p.upper, 1],
    }),
  };

  test.each(Object.keys(changes))("after %s needs a fraction of the pivots", (name) => {
    const random = new Random(4);
    const problem = {
      sense: "maximize",
      c: list(150, () => random.integer(20, 30)),
      A: list(100, () => list(150, () => (random.chance(0.1) ? random.integer(1, 9) : 0))),
      rowLower: list(100, () => -Infinity),
      rowUpper: list(100, () => random.integer(50, 99)),
      lower: list(150, () => 0),
      upper: list(150, () => Infinity),
    };
    const first = solveSimplex(problem);
    expect(solveSimplex(problem, { start: first })).toMatchObject({ iterations: 0, basis: first.basis });
    const changed = changes[name](problem, first);
    const [cold, warm] = [solveSimplex(changed), solveSimplex(changed, { start: first })];
    expect(warm.objective).not.toBeCloseTo(first.objective, 6);
    expect(warm.objective).toBeCloseTo(cold.objective, 8);
    expectVertex(changed, warm);
    expect(warm.iterations).toBeLessThan(cold.iterations / 4);
  });
});

test.each([1e9, 1e12, 1e15])(
  "bounds of %d that stand for none cost no digits, and still hold where they bind",
  (far) => {
    for (let seed = 0; seed < 60; seed++) {
      const { problem, objective } = optimalLp(new Random(seed), { rows: 20, columns: 50 });
      const [lower, upper] = [
        problem.lower.map((bound) => Math.max(bound, -far)),
        problem.upper.map((bound) => Math.min(bound, far)),
      ];
      const result = solveSimplex({ ...problem, lower, upper }, { presolve: seed % 2 === 0 });
      expect(result).toMatchObject({ objective: expect.closeTo(objective, 8), basis: expect.anything() });
    }
    const capped = { sense: "max", c: [1, 1], A: [[1, -1]], rowUpper: 5, lower: 0, upper: [Infinity, far] };
    const first = solveSimplex(capped);
    expect([...first.x]).toEqual([far + 5, far]);
    expect(solveSimplex(capped, { start: first })).toMatchObject({ status: "optimal", x: first.x });
  },
);

test("limits stop it with a point, and other problems are refused by name", () => {
  const { problem } = optimalLp(new Random(5), { rows: 40, columns: 40 });
  expect(solveSimplex(problem, { maxIterations: 2 })).toMatchObject({ status: "iteration-limit", iterations: 2 });
  expect(solveSimplex(problem, { timeLimit: 0 }).status).toBe("time-limit");
  expect(solveSimplex(problem, { onProgress: () => false }).status).toBe("cancelled");
  expect(() => solveSimplex({ c: [1], Q: [[1]] })).toThrow(UnsupportedError);
});

test("problems without rows or without columns have their answers", () => {
  expect(solveSimplex({ c: [1, -1], lower: 0, upper: 2 })).toMatchObject({
    objective: -2,
    basis: { columns: ["lower", "upper"] },
  });
  expect(solveSimplex({ c: [-1], lower: 0 }).status).toBe("unbounded");
  expect(solveSimplex({ c: [], offset: 3 })).toMatchObject({ status: "optimal", objective: 3 });
  expect(solveSimplex({ c: [], A: [[]], rowLower: 1 }).status).toBe("infeasible");
});

test("a pivot that flips thousands of bounds stops at the right breakpoint", () => {
  const random = new Random(7);
  const [weights, values] = [0, 1].map(() => list(5000, () => 1 + 99 * random.uniform()));
  let [room, greedy] = [100_000, 0];
  for (const j of [...weights.keys()].sort((a, b) => values[b] / weights[b] - values[a] / weights[a])) {
    const share = Math.min(1, room / weights[j]);
    [room, greedy] = [room - share * weights[j], greedy + share * values[j]];
  }
  const knapsack = { sense: "maximize", c: values, A: [weights], rowUpper: 100_000, lower: 0, upper: 1 };
  const result = solveSimplex(knapsack, { presolve: false });
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(greedy, 6) });
  expect(result.iterations).toBeLessThan(10);
});
