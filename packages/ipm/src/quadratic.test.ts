import { UnsupportedError, verify } from "@opt/core";
import { inOtherUnits, maximised, optimalQp, Random, shuffled } from "@opt/problems";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solveIpm } from "./index.js";

test("a planted QP, singular or not, keeps its answer under permutation, units and sense", () => {
  const size = fc.integer({ min: 1, max: 25 });
  const draws = fc.record({ seed: fc.integer(), rows: size, columns: size, rank: size, presolve: fc.boolean() });
  const property = fc.property(draws, ({ seed, rank, presolve, ...shape }) => {
    const random = new Random(seed);
    const planted = optimalQp(random, shape, rank);
    for (const { problem, objective } of [
      planted,
      shuffled(planted, random),
      inOtherUnits(planted, random),
      maximised(planted),
    ]) {
      const result = solveIpm(problem, { presolve });
      expect(verify(problem, result)).toMatchObject({ status: "optimal", failures: [] });
      expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * (1 + Math.abs(objective)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const flat = [
  [1, -1],
  [-1, 1],
];

test.each([
  ["optimal", { Q: flat, c: [1, -1] }],
  ["unbounded", { Q: flat, c: [1, -2] }],
  ["optimal", { Q: flat, c: [1, -2], upper: 1e6 }],
  [
    "infeasible",
    {
      Q: flat,
      c: [0, 0],
      A: [
        [1, 1],
        [2, 2],
      ],
      rowLower: [1, 0],
      rowUpper: [2, 1],
    },
  ],
])("a singular Q can end as %s", (status, problem) => {
  for (const presolve of [true, false])
    expect(verify(problem, solveIpm(problem, { presolve }))).toMatchObject({ status, ok: true });
});

test("a fit whose multipliers are huge beside its data converges in few iterations", () => {
  // The convex sequence nearest to a concave one. Second differences have a condition number of n².
  const n = 2000;
  const entries = Array.from({ length: n - 2 }, (_, i) => [
    [i, i, 1],
    [i, i + 1, -2],
    [i, i + 2, 1],
  ]).flat();
  const [rowIndex, columnIndex, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  const all = Array.from({ length: n }, (_, j) => j);
  const result = solveIpm({
    Q: { rows: n, columns: n, rowIndex: all, columnIndex: all, values: all.map(() => 1) },
    c: all.map((j) => -Math.sin((Math.PI * j) / (n - 1))),
    A: { rows: n - 2, columns: n, rowIndex, columnIndex, values },
    rowLower: 0,
  });
  expect(result.status).toBe("optimal");
  expect(result.iterations).toBeLessThan(30);
  expect(result.x[0]).toBeCloseTo(2 / Math.PI, 2);
});

test.each([
  [
    "a negative diagonal",
    {
      Q: [
        [1, 0],
        [0, -1e-9],
      ],
    },
  ],
  [
    "a product alone",
    {
      Q: [
        [0, 1],
        [1, 0],
      ],
    },
  ],
  [
    "too large a product",
    {
      Q: [
        [1e8, 1.001],
        [1.001, 1e-8],
      ],
    },
  ],
  ["a convex maximisation", { Q: flat, sense: "max" }],
])("%s is refused as non-convex, by solve and by verify", (_, part) => {
  const problem = { c: [0, 0], lower: 0, upper: 1, columnNames: ["a", "b"], ...part };
  expect(() => solveIpm(problem)).toThrow(/non-convex.*column "[ab]"/);
  expect(() => verify(problem, { status: "optimal", x: [0, 0], reducedCosts: [0, 0] })).toThrow(UnsupportedError);
});
