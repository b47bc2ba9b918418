import { verify } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { infeasibleConic, Random, randomCone } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { solveIpm } from "../index.js";
import { toConicForm } from "./form.js";

const range = (length) => Array.from({ length }, (_, k) => k);
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 4));
const entry = (i, j) => (i * (i + 1)) / 2 + j;

function sparse(rows, columns, entries) {
  const [rowIndex, columnIndex, values] = [0, 1, 2].map((k) => entries.map((triplet) => triplet[k]));
  return { rows, columns, rowIndex, columnIndex, values };
}
const identity = (n) =>
  sparse(
    n,
    n,
    range(n).map((k) => [k, k, 1]),
  );

/** The max-cut relaxation of an odd cycle, over the entries of X. Its value is n·(1 + cos(π/n))/2. */
function maxCut(n) {
  const size = entry(n, 0);
  const c = new Array(size).fill(0);
  for (const i of range(n)) c[i > 0 ? entry(i, i - 1) : entry(n - 1, 0)] = -0.5;
  const A = sparse(
    n,
    size,
    range(n).map((i) => [i, entry(i, i), 1]),
  );
  return {
    sense: "max",
    c,
    offset: n / 2,
    A,
    rowLower: 1,
    rowUpper: 1,
    G: identity(size),
    cones: [{ type: "semidefinite", order: n }],
  };
}

describe.each([true, false])("with presolve %s", (presolve) => {
  const solve = (problem) => {
    const result = solveIpm(problem, { presolve });
    expect(verify(problem, result).failures).toEqual([]);
    return result;
  };

  test("the largest eigenvalue has its eigenvector's projector as the dual matrix", () => {
    const result = solve({ c: [1], G: [[1], [0], [1]], h: [-2, -1, -2], cones: [{ type: "semidefinite", order: 2 }] });
    expect([result.objective, ...result.coneDuals]).toEqual(near([3, 0.5, 0.5, 0.5]));
  });

  test("a fixed column inside a semidefinite cone gets its reduced cost", () => {
    // min t with [t a; a t] semidefinite, at a = 2.
    const cone = {
      G: [
        [1, 0],
        [0, 1],
        [1, 0],
      ],
      cones: [{ type: "semidefinite", order: 2 }],
    };
    const result = solve({ c: [1, 0], lower: [-Infinity, 2], upper: [Infinity, 2], ...cone });
    expect([result.objective, result.reducedCosts[1]]).toEqual(near([2, 1]));
  });

  test("the most entropy is uniform", () => {
    const n = 5;
    const result = solve({
      sense: "max",
      c: range(2 * n).map((j) => Number(j >= n)),
      A: [range(2 * n).map((j) => Number(j < n))],
      rowLower: 1,
      rowUpper: 1,
      G: sparse(
        3 * n,
        2 * n,
        range(n).flatMap((k) => [
          [3 * k, n + k, 1],
          [3 * k + 1, k, 1],
        ]),
      ),
      h: range(3 * n).map((i) => Number(i % 3 === 2)),
      cones: range(n).map(() => ({ type: "exponential" })),
    });
    expect([result.objective, ...result.x.slice(0, n)]).toEqual(near([Math.log(n), ...range(n).map(() => 1 / n)]));
  });

  test("Q, bounds, ranged rows and a cone go together", () => {
    // The point nearest to (3, 4, 5) with ‖(x, y)‖ ≤ 1, 0 ≤ z ≤ 2 and −9 ≤ x + z ≤ 9.
    const result = solve({
      Q: identity(3),
      c: [-3, -4, -5],
      A: [[1, 0, 1]],
      rowLower: -9,
      rowUpper: 9,
      lower: [-Infinity, -Infinity, 0],
      upper: [Infinity, Infinity, 2],
      G: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      h: [1, 0, 0],
      cones: [{ type: "second-order", size: 3 }],
    });
    expect([...result.x, result.reducedCosts[2], ...result.coneDuals]).toEqual(near([0.6, 0.8, 2, -3, 4, -2.4, -3.2]));
  });

  test("a second-order cone of 50,001 entries makes no dense block, which would need 10 GB", () => {
    const n = 50_000;
    const cones = [{ type: "second-order", size: n + 1 }];
    const ball = {
      c: new Array(n).fill(1),
      G: sparse(
        n + 1,
        n,
        range(n).map((j) => [j + 1, j, 1]),
      ),
      h: range(n + 1).map((i) => Number(i === 0)),
      cones,
    };
    expect(solve(ball).objective / Math.sqrt(n)).toBeCloseTo(-1, 6);
  });

  test("a matrix variable of order 201 makes no system in its 20,301 entries", () => {
    expect(solve(maxCut(201)).objective).toBeCloseTo((201 * (1 + Math.cos(Math.PI / 201))) / 2, 4);
  });

  test("contradictory equations beside a cone are proved so", () => {
    const cone = { G: identity(3), cones: [{ type: "second-order", size: 3 }] };
    expect(
      solve({
        c: [1, 0, 0],
        A: [
          [0, 1, 1],
          [0, 2, 2],
        ],
        rowLower: 1,
        rowUpper: 1,
        ...cone,
      }).status,
    ).toBe("infeasible");
  });
});

test("each form of a semidefinite program has a node for each constraint, and no more", () => {
  expect(toConicForm(toCanonical(maxCut(9)), false).q).toHaveLength(9);
  const G = sparse(
    entry(9, 0),
    9,
    range(9).map((i) => [entry(i, i), i, 1]),
  );
  expect(toConicForm(toCanonical({ c: range(9), G, cones: maxCut(9).cones }), false).q).toHaveLength(9);
});

// [x 1; 1 0] comes as near to the cone as one likes, so there is neither a point nor a ray.
test.each([
  { c: [0], G: [[1], [0], [0]], h: [0, 1, 0] },
  {
    c: [0, 0, 0],
    A: [
      [0, 1, 0],
      [0, 0, 1],
    ],
    rowLower: [1, 0],
    rowUpper: [1, 0],
    G: identity(3),
  },
])("a weakly infeasible problem ends as inaccurate, with its best point, in form %#", (form) => {
  const problem = { ...form, cones: [{ type: "semidefinite", order: 2 }] };
  const result = solveIpm(problem);
  expect(result.status).toBe("inaccurate");
  expect(result.x.every(Number.isFinite)).toBe(true);
  expect(verify(problem, result).residuals).toEqual(result.residuals);
});

test("across a duality gap, the dual's value is never claimed", () => {
  // [0 x 0; x y 0; 0 0 1 + x] is semidefinite only at x = 0, but the dual stops at −1.
  const G = sparse(6, 2, [
    [entry(1, 0), 0, 1],
    [entry(1, 1), 1, 1],
    [entry(2, 2), 0, 1],
  ]);
  const { status, objective } = solveIpm({
    c: [1, 0],
    G,
    h: [0, 0, 0, 0, 0, 1],
    cones: [{ type: "semidefinite", order: 3 }],
  });
  expect(status === "inaccurate" || (status === "optimal" && Math.abs(objective) < 1e-6)).toBe(true);
});

test("equations that contradict each other up to rounding are not met by a point of size 1e16", () => {
  const random = new Random(320);
  const cones = Array.from({ length: random.integer(1, 5) }, () => randomCone(random, "zero"));
  expect(solveIpm(infeasibleConic(random, cones, random.integer(1, 8)).problem).status).toBe("infeasible");
});

test("a conic run stops at its limit with a point", () => {
  expect(solveIpm(maxCut(21), { maxIterations: 2 })).toMatchObject({ status: "iteration-limit", iterations: 2 });
});

test("a block too large for the heap is refused by its order", () => {
  const order = 6200;
  const problem = { c: [1], G: sparse(entry(order, 0), 1, [[0, 0, 1]]), cones: [{ type: "semidefinite", order }] };
  expect(() => solveIpm(problem)).toThrow(/order 6200.*over the limit of 4 GiB/);
});

test.each([1e5, 1e7, 1e-5])("the square of %d keeps its digits in a rotated cone", (x) => {
  const result = solveIpm({
    c: [1],
    G: [[1], [0], [0]],
    h: [0, 0.5, x],
    cones: [{ type: "rotated-second-order", size: 3 }],
  });
  expect(result.status).toBe("optimal");
  expect(Math.abs(result.objective - x * x)).toBeLessThan(1e-6 * Math.max(x * x, 1e-2));
});
