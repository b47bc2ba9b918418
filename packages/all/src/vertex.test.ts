import { optimalLp, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { expr, Model, solve, UnsupportedError, verify } from "./index.js";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));

/** Every plan costs the same, so the whole feasible set is optimal, and an interior point is far from any vertex. */
function transport(n) {
  const pairs = list(n * n, (k) => k);
  const rowIndex = pairs.flatMap((k) => [Math.floor(k / n), n + (k % n)]);
  const A = {
    rows: 2 * n,
    columns: n * n,
    rowIndex,
    columnIndex: pairs.flatMap((k) => [k, k]),
    values: rowIndex.map(() => 1),
  };
  return { c: pairs.map(() => 1), A, rowLower: 20, rowUpper: 20, lower: 0 };
}

test.each(["ipm", "pdhg", "pdcs"])("crossover takes %s from the middle of a face to a vertex", (method) => {
  const problem = transport(12);
  expect(solve(problem, { method }).x.every((flow) => flow > 1)).toBe(true);
  const result = solve(problem, { method, vertex: true });
  expect(result).toMatchObject({ status: "optimal", method, objective: 240 });
  expect([...result.x.filter(Boolean)]).toEqual(list(12, () => 20));
});

test.each([true, false])("crossover ends on an optimal basis of planted problems, with presolve %s", (presolve) => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const { problem, objective } = optimalLp(random, { rows: random.integer(1, 40), columns: random.integer(1, 40) });
    const result = solve(problem, { method: "ipm", vertex: true, presolve });
    expect(result.objective).toBeCloseTo(objective, 9);
    expect([...result.basis.columns, ...result.basis.rows].filter((status) => status === "basic")).toHaveLength(
      problem.A.length,
    );
    expect(solve(problem, { start: result })).toMatchObject({ method: "simplex", iterations: 0 });
  }
});

test("auto chooses by size, and gives a vertex unless told not to", () => {
  expect(solve(transport(5))).toMatchObject({ method: "simplex", objective: 100 });
  const large = transport(100);
  const [vertex, interior] = [solve(large), solve(large, { vertex: false })];
  expect([vertex.method, new Set(vertex.x)]).toEqual(["ipm", new Set([0, 20])]);
  expect([interior.method, interior.basis, interior.x.includes(0)]).toEqual(["ipm", undefined, false]);
  expect(() => solve({ c: [1], Q: [[1]] }, { vertex: true })).toThrow(UnsupportedError);
});

test("auto prefers sparse pivots to a factor that fills in", () => {
  const [n, random] = [2500, new Random(1)];
  const tails = list(4 * n, (k) => k % n);
  const rowIndex = tails.flatMap((tail) => [tail, (tail + random.integer(1, n - 1)) % n]);
  const A = {
    rows: n,
    columns: 4 * n,
    rowIndex,
    columnIndex: rowIndex.map((_, k) => k >> 1),
    values: rowIndex.map((_, k) => 1 - 2 * (k % 2)),
  };
  const supply = list(n, (i) => (i < 20 ? 1 - 2 * (i % 2) : 0));
  const flow = { c: tails.map(() => random.integer(1, 99)), A, rowLower: supply, rowUpper: supply, lower: 0, upper: 5 };
  expect(solve(flow)).toMatchObject({ status: "optimal", method: "simplex" });
});

test("a stop during crossover keeps the optimum that it set out from", () => {
  const problem = transport(12);
  const maxIterations = solve(problem, { method: "ipm" }).iterations + 1;
  const result = solve(problem, { method: "ipm", vertex: true, maxIterations });
  expect([result.status, result.basis, verify(problem, result).ok]).toEqual(["optimal", undefined, true]);
});

test("a model starts from its last solution after it has grown", () => {
  const [model, random] = [new Model(), new Random(2)];
  const x = model.variables("x", 60, { lower: 0 });
  const weights = () => x.map(() => random.integer(1, 9));
  const rows = list(40, () => model.constraint(expr.dot(weights(), x).atMost(100)));
  model.maximize(
    expr
      .dot(
        x.map(() => random.integer(20, 23)),
        x,
      )
      .minus(expr.abs(x[0].minus(1))),
  );
  const first = model.solve(solve);
  model.constraint(expr.sum(x).atMost(0.99 * first.value(expr.sum(x))));
  const extra = model.variable("extra", { lower: 0, upper: 1 });
  rows[0].addTerm(extra, 1);
  model.setCost(extra, 5);
  const [cold, warm] = [model.solve(solve), model.solve(solve, { start: first.result })];
  expect(warm.objective).toBeCloseTo(cold.objective, 9);
  expect(warm.result.iterations).toBeLessThan(cold.result.iterations / 2);
});
