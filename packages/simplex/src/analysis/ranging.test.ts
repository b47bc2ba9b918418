import { InputError } from "@opt/core";
import { maximised, optimalLp, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { ranging, solveSimplex } from "../index.js";

const list = (length, entry) => Array.from({ length }, (_, k) => entry(k));
const WYNDOR = {
  sense: "maximize",
  c: [3, 5],
  A: [
    [1, 0],
    [0, 2],
    [3, 2],
  ],
  rowUpper: [4, 12, 18],
  lower: 0,
};

test("the ranges of a small plan are those worked out on paper", () => {
  const { costs, rows, bounds } = ranging(WYNDOR, solveSimplex(WYNDOR));
  const table = ({ value, lower, upper }) => Array.from(value, (present, k) => [present, lower[k], upper[k]]);
  expect(table(costs)).toEqual([
    [3, 0, 7.5],
    [5, 2, Infinity],
  ]);
  expect(table(rows)).toEqual([
    [4, 2, Infinity],
    [12, 6, 18],
    [18, 12, 24],
  ]);
  expect(table(bounds)).toEqual([
    [0, -Infinity, 2],
    [0, -Infinity, 6],
  ]);
});

/** Random data, so that no vertex is degenerate. It has equations, ranges, and boxed, fixed and free columns. */
function generic(random) {
  const [m, n, any] = [random.integer(2, 7), random.integer(8, 12), () => 4 * random.uniform() - 2];
  const [A, x] = [list(m, () => list(n, any)), list(n, any)];
  const around = (value, k) => (k % 4 === 1 ? [value, value] : [value - random.uniform(), value + random.uniform()]);
  const rows = A.map((row, i) =>
    around(
      row.reduce((sum, a, j) => sum + a * x[j], 0),
      i,
    ),
  );
  const columns = x.map(around).with(0, [-Infinity, Infinity]);
  const [rowLower, rowUpper, lower, upper] = [rows, columns].flatMap((pairs) =>
    [0, 1].map((k) => pairs.map((pair) => pair[k])),
  );
  return { sense: random.chance(0.5) ? "minimize" : "maximize", c: list(n, any), A, rowLower, rowUpper, lower, upper };
}

/** The problem with number k of a family moved from `from` to `to`. The sides of an equation move together. */
function moved(problem, family, k, from, to) {
  const fields = { costs: ["c"], rows: ["rowLower", "rowUpper"], bounds: ["lower", "upper"] }[family];
  const isIt = (field) => Math.abs(problem[field][k] - from) < 1e-12;
  return { ...problem, ...Object.fromEntries(fields.filter(isIt).map((field) => [field, problem[field].with(k, to)])) };
}

/** Which variables are basic, and where the others are, unless they have no choice. */
function shapeOf({ lower, upper, rowLower, rowUpper }, { basis }) {
  const describe = (least, most) => (status, k) => (status !== "basic" && least[k] === most[k] ? "fixed" : status);
  return (
    basis && [...basis.columns.map(describe(lower, upper)), ...basis.rows.map(describe(rowLower, rowUpper))].join()
  );
}

function* probes(problem, ranges, outward) {
  for (const [family, { value, lower, upper }] of Object.entries(ranges)) {
    for (const [k, present] of value.entries()) {
      if (!Number.isFinite(present)) continue;
      for (const [end, way] of [
        [lower[k], -1],
        [upper[k], 1],
      ]) {
        const inside = Number.isFinite(end) ? present + 0.999 * (end - present) : present + 1000 * way;
        if (!outward) yield [family, k, inside - present, moved(problem, family, k, present, inside)];
        else if (Number.isFinite(end))
          yield [family, k, 0, moved(problem, family, k, present, end + 1e-4 * way * (1 + Math.abs(end)))];
      }
    }
  }
}

test.each(list(20, (k) => k))(
  "a cold solve finds the same basis just inside each range, and another just outside (%i)",
  (seed) => {
    const problem = generic(new Random(seed));
    const result = solveSimplex(problem);
    const [ranges, shape] = [ranging(problem, result), shapeOf(problem, result)];
    for (const [, , , inside] of probes(problem, ranges, false))
      expect(shapeOf(inside, solveSimplex(inside))).toBe(shape);
    for (const [, , , outside] of probes(problem, ranges, true))
      expect(shapeOf(outside, solveSimplex(outside))).not.toBe(shape);
  },
);

test.each(list(20, (k) => k))("at a degenerate vertex the objective is still linear within each range (%i)", (seed) => {
  const planted = optimalLp(new Random(seed), { rows: 8, columns: 10 });
  const { problem } = seed % 2 ? maximised(planted) : planted;
  const result = solveSimplex(problem, { presolve: true });
  const rates = { costs: result.x, rows: result.rowDuals, bounds: result.reducedCosts };
  for (const [family, k, change, inside] of probes(problem, ranging(problem, result), false)) {
    expect(solveSimplex(inside).objective).toBeCloseTo(result.objective + change * rates[family][k], 6);
  }
});

test("a result without a basis is crossed over, and linear cones count as constraints", () => {
  const { basis: _, ...interior } = solveSimplex(WYNDOR);
  expect(ranging(WYNDOR, interior).costs.upper[0]).toBe(7.5);
  const conic = {
    ...WYNDOR,
    A: [[0, 2]],
    rowUpper: 12,
    G: [
      [-1, 0],
      [-3, -2],
    ],
    h: [4, 18],
    cones: [{ type: "nonnegative", size: 2 }],
  };
  expect(ranging(conic, solveSimplex(conic)).rows).toMatchObject({
    lower: Float64Array.of(6),
    upper: Float64Array.of(18),
  });
});

test("a result that is not this problem's optimum is refused", () => {
  expect(() => ranging({ ...WYNDOR, c: [9, 1] }, solveSimplex(WYNDOR))).toThrow(/not an optimum of this problem/);
  expect(() => ranging(WYNDOR, solveSimplex(WYNDOR, { maxIterations: 0 }))).toThrow(InputError);
});
