import { InputError, type Problem, UnsupportedError } from "@opt/core";
import { judge, toCanonical } from "@opt/core/internal";
import { assert, describe, expect, test } from "vitest";
import type { Transform } from "../transform.js";
import { presolve } from "./presolve.js";
import { reduce } from "./reduce.js";
import { directionError } from "./undo.js";

const oo = Infinity;
const vector = (...values: number[]): Float64Array => Float64Array.from(values);
const NOTHING = { x: vector(), rowDuals: vector(), reducedCosts: vector() };

function reduced(problem: Problem): Transform {
  const presolved = presolve(problem);
  assert(presolved.status === "reduced");
  return presolved;
}

describe("input", () => {
  test("is checked, and integers are refused", () => {
    expect(() => presolve({ c: [Number.NaN] })).toThrow(InputError);
    expect(() => presolve({ c: [1], integer: [true] })).toThrow(UnsupportedError);
  });

  test("with crossed bounds is infeasible, with a zero ray", () => {
    const presolved = presolve({ c: [1], A: [[1]], lower: 2, upper: 1 });
    expect(presolved).toEqual({ status: "infeasible", farkasRay: { rows: vector(0) } });
  });

  test("may be empty", () => {
    const { problem, undoPoint } = reduced({ c: [], offset: 2 });
    expect(problem.offset).toBe(2);
    expect(undoPoint(NOTHING)).toEqual(NOTHING);
  });

  test("comes back whole when there is no time", () => {
    const problem = toCanonical({ sense: "max", c: [1, 0], A: [[1, 0]], rowUpper: 1 });
    expect(reduce(problem, () => true)).toMatchObject({ problem });
  });

  test("comes back whole when a reduction would make a bound too large to state", () => {
    const problem = toCanonical({ c: [1], Q: [[1]], A: [[1e-10]], rowLower: 1e15 });
    expect(reduce(problem)).toMatchObject({ problem });
  });
});

describe("verdicts", () => {
  // biome-ignore format: a case on each line
  test.each<[string, Problem]>([
    ["an empty row", { c: [1], A: [[0]], rowLower: 1 }],
    ["a row out of reach", { c: [1, 1], A: [[1, 2]], rowLower: 4, lower: 0, upper: 1 }],
    ["parallel rows", { c: [1, 1, 1], A: [[1, 2, 3], [-2, -4, -6]], rowLower: [2, -3] }],
    ["dependent equations", { c: [1, 2, 3, 4], A: [[1, 2, -3, 1], [2, -1, 1, 3], [3, 1, -2, 4]], rowLower: 1,
      rowUpper: 1, lower: -9, upper: 9 }],
  ])("%s can prove infeasibility", (_, problem) => {
    const presolved = presolve(problem);
    assert(presolved.status === "infeasible");
    expect(judge(toCanonical(problem), presolved, 1e-12).failures).toEqual([]);
  });

  // biome-ignore format: a case on each line
  test.each<[string, Problem]>([
    ["an unblocked column", { sense: "max", c: [1, 1], A: [[1, 2]], rowLower: 4, lower: 0 }],
    ["parallel columns", { c: [1, -2, 1], A: [[1, -1, 1], [2, -2, -1]], rowLower: 1, rowUpper: 2, lower: 0 }],
  ])("%s can prove that there is no optimum", (_, problem) => {
    const presolved = presolve(problem);
    assert(presolved.status === "no-optimum");
    expect(directionError(toCanonical(problem), presolved.ray)).toBe(0);
  });

  test("a marginal violation is left to the solver, and one of rounding is none", () => {
    const asking = (rowLower: number): Problem => ({ c: [1, 1], A: [[0.1, 0.7]], rowLower, lower: 0, upper: 1 });
    expect(reduced(asking(0.8 + 1e-9)).problem.A.rows).toBe(1);
    expect(reduced(asking(0.8)).undoPoint(NOTHING).x).toEqual(vector(1, 1));
  });
});

test("a huge bound does not hide a small one", () => {
  // x₀ = 1e-7 − x₁ − x₂ can be negative, which a sum that holds 1e10 has no digits to show.
  const problem = { c: [5, 1, 2], A: [[1, 1, 1]], rowLower: 1e-7, rowUpper: 1e-7, lower: 0, upper: [1e10, 2e-7, 1e-8] };
  const { A, upper } = reduced(problem).problem;
  expect(upper).toContain(2e-7);
  expect(A.rows).toBe(1);
});

test("no column is fixed at a huge bound, where it would swamp its rows", () => {
  const A = [
    [-1, -1, 2],
    [-1, -1, 6],
  ];
  const bounds = { rowLower: [4, -oo], rowUpper: [4, 10], lower: [-oo, -4, 2], upper: [4, 1e10, 6] };
  const { problem } = reduced({ c: [0, -1, 0], A, ...bounds });
  expect(problem.upper).toContain(1e10);
  expect(Math.abs(problem.offset)).toBeLessThan(100);
});

test("a long chain of equations beside a dense row is solved outright", () => {
  const n = 20_000;
  const links = Array.from({ length: n - 1 }, (_, i) => i);
  const all = [...links, n - 1];
  const A = {
    rows: n,
    columns: n,
    rowIndex: [...links, ...links, ...all.map(() => n - 1)],
    columnIndex: [...links, ...links.map((i) => i + 1), ...all],
    values: [...links.map(() => 1), ...links.map(() => -1), ...all.map(() => 1)],
  };
  const rhs = [...links.map(() => 0), 2 * n];
  const problem = toCanonical({ c: all.map(() => 1), A, rowLower: rhs, rowUpper: rhs, lower: 0 });
  const point = reduced(problem).undoPoint(NOTHING);
  expect(judge(problem, { status: "optimal", point }, 1e-12)).toMatchObject({ failures: [], objective: 2 * n });
});

describe.each([1, -1])("with the objective times %d", (sign) => {
  const sense = sign > 0 ? "minimize" : "maximize";

  test("fixed columns move through Q into the costs and the offset", () => {
    // A singleton row fixes x₀ = 1 and the bounds fix x₁ = 2, which leaves x₂² + 4x₂ + 11, least at −2.
    const Q = [
      [2, 1, 1],
      [1, 3, 1],
      [1, 1, 2],
    ].map((row) => row.map((q) => sign * q));
    const bounds = { rowLower: 3, rowUpper: 3, lower: [0, 2, -oo], upper: [oo, 2, oo] };
    const problem = toCanonical({ sense, c: [2 * sign, 0, sign], Q, A: [[3, 0, 0]], ...bounds });
    const transform = reduced(problem);
    expect(transform.problem).toMatchObject({
      c: vector(4 * sign),
      offset: 11 * sign,
      Q: { values: vector(2 * sign) },
    });
    const point = transform.undoPoint({ x: vector(-2), rowDuals: vector(), reducedCosts: vector(0) });
    expect(judge(problem, { status: "optimal", point }, 1e-14)).toMatchObject({ failures: [], objective: 7 * sign });
  });

  test("a fixed column moves through G into h, and its row takes the cone's dual", () => {
    // The least x₁ ≥ |x₀| with 2x₀ = 6. It grows by ½ for each unit of the right-hand side.
    const G = [
      [0, 1],
      [1, 0],
    ];
    const cones = [{ type: "second-order", size: 2 } as const];
    const transform = reduced({ sense, c: [0, sign], A: [[2, 0]], rowLower: 6, rowUpper: 6, G, cones });
    expect(transform.problem).toMatchObject({ h: vector(0, 3), G: { rows: 2, columns: 1 }, cones });
    const coneDuals = vector(sign, -sign);
    const point = transform.undoPoint({ x: vector(3), rowDuals: vector(), reducedCosts: vector(0), coneDuals });
    expect(point).toEqual({ x: vector(3, 3), rowDuals: vector(0.5 * sign), reducedCosts: vector(0, 0), coneDuals });
  });

  test("a Farkas ray through a cone reaches the rows that became bounds", () => {
    // x₁ ≥ |x₀| with 2x₀ = 6 and 4x₁ ≤ 4.
    const problem: Problem = {
      sense,
      c: [0, sign],
      A: { rows: 2, columns: 2, rowIndex: [0, 1], columnIndex: [0, 1], values: [2, 4] },
      rowLower: [6, -oo],
      rowUpper: [6, 4],
      G: { rows: 2, columns: 2, rowIndex: [0, 1], columnIndex: [1, 0], values: [1, 1] },
      cones: [{ type: "second-order", size: 2 }],
    };
    const cones = vector(1, -1);
    expect(reduced(problem).undoFarkasRay({ rows: vector(), cones })).toEqual({ rows: vector(0.5, -0.25), cones });
  });
});
