import { toSparse } from "@opt/linalg";
import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import {
  boundedLeastSquares,
  boundedLeastSquaresMany,
  InputError,
  type LeastSquaresOptions,
  nnls,
  nnlsMany,
  projectOntoZonotope,
  verifyLeastSquares,
} from "../index.js";
import { FAMILIES, table, times, uniformProblem } from "../problems.fixtures.js";

const near = (values: number[], digits = 12) => values.map((value) => expect.closeTo(value, digits));
const identity = table(2, 2, (i, j) => +(i === j));
const small = { A: table(3, 2, (i, j) => +(i === j || i === 2)), b: [2, -1, 1] };

test("a small problem has its answer and multipliers", () => {
  const { status, x, residual, residualNorm, gradient } = nnls(small.A, small.b);
  expect(status).toBe("optimal");
  expect([...x, ...residual, ...gradient, residualNorm]).toEqual(near([1.5, 0, -0.5, 1, 0.5, 0, 1.5, Math.sqrt(1.5)]));
  expect([...boundedLeastSquares(small.A, small.b, { lower: -Infinity }).x]).toEqual(near([2, -1]));
  expect([...boundedLeastSquares(small.A, small.b, { lower: [-1, 0.1], upper: [0.3, 5] }).x]).toEqual([0.3, 0.1]);
});

describe.each(Object.entries(FAMILIES))("%s", (_, family) => {
  test.each([
    [25, 8],
    [12, 12],
    [8, 25],
    [90, 60],
  ])("every variant finds the same residual at %d × %d", (rows, columns) => {
    for (let seed = 0; seed < (rows > 50 ? 2 : 8); seed++) {
      const random = new Random(seed);
      const A = family(random, rows, columns);
      const [x] = table(1, columns, () => Math.max(0, random.normal()));
      const b = seed % 2 ? times(A, x) : A.map(() => random.normal());
      const bounds = seed % 4 === 1 || seed % 4 === 2 ? { lower: x.map(() => random.integer(-1, 1)), upper: 1 } : {};
      const variants: LeastSquaresOptions[] = [
        {},
        { start: { x: x.map(() => random.uniform()) }, tolerance: 1e-15 },
        { method: "coordinate", updatesPerCycle: 3 },
        { method: "projected-gradient", centroid: "oblivious" },
        { method: bounds.upper ? "frank-wolfe" : "projected-gradient" },
      ];
      const results = variants.map((variant) => boundedLeastSquares(A, b, { ...bounds, ...variant }));
      for (const result of results) {
        expect(result.status).toBe("optimal");
        expect(verifyLeastSquares(A, b, result, bounds).failures).toEqual([]);
        const difference = Math.abs(result.residualNorm - results[0].residualNorm);
        expect(difference).toBeLessThanOrEqual(1e-7 * (Math.hypot(...b) + result.residualNorm));
      }
    }
  });
});

test.each(["auto", "projected-gradient"] as const)("%s handles empty, zero and fixed data", (method) => {
  expect(nnls([], [], { method })).toMatchObject({ status: "optimal", residualNorm: 0 });
  expect(nnls([[], []], [3, 4], { method })).toMatchObject({ status: "optimal", residualNorm: 5 });
  const zero = nnls([[1, 0, -1]], [0], { method });
  expect([zero.status, ...zero.x]).toEqual(["optimal", 0, 0, 0]);
  const fixed = boundedLeastSquares([[0, 1, 1]], [5], { method, lower: [2, 1, 0], upper: [3, 1, 9] });
  expect([...fixed.x]).toEqual(near([2, 1, 4]));
});

test.each([
  [1e200, 1e200],
  [1e-200, 1e-200],
  [1e-100, 1e150],
])("units of %d for A and %d for b only scale x", (forA, forB) => {
  const A = small.A.map((row) => row.map((entry) => entry * forA));
  const { status, x } = nnls(
    A,
    times(
      table(3, 3, (i, j) => forB * +(i === j)),
      small.b,
    ),
  );
  expect([status, ...x.map((value) => (value * forA) / forB)]).toEqual(["optimal", ...near([1.5, 0])]);
});

test("a heavy row does not hide the light ones", () => {
  const { A, b } = uniformProblem(20, 10, 4);
  const summingToOne = (weight: number) => nnls([...A, Array(10).fill(weight)], [...b, weight]);
  expect([...summingToOne(1e9).x]).toEqual(near([...summingToOne(1e4).x], 6));
});

test("far bounds cost no accuracy", () => {
  const { A, b } = uniformProblem(20, 10, 5);
  const free = boundedLeastSquares(A, b, { lower: -Infinity });
  for (const method of ["coordinate", "projected-gradient", "frank-wolfe"] as const) {
    expect([...boundedLeastSquares(A, b, { lower: -1e30, upper: 1e30, method }).x]).toEqual(near([...free.x]));
  }
});

test("the residual proves that a flow is infeasible", () => {
  // Three units must cross two arcs in series, of capacities 5 and 2.
  const A = table(3, 2, (node, arc) => +(node === arc + 1) - +(node === arc));
  const { residual, gradient, residualNorm } = boundedLeastSquares(A, [-3, 0, 3], { upper: [5, 2] });
  expect(residualNorm).toBeGreaterThan(1);
  expect(2 * gradient[1] - 3 * (residual[2] - residual[0])).toBeCloseTo(residualNorm ** 2, 12);
});

test("auto chooses by shape, and leaves gradient updates when columns are alike or dependent", () => {
  const methodFor = ({ A, b }: { A: number[][]; b: number[] }) => nnls(A, b).method;
  const tall = uniformProblem(120, 60, 1);
  expect(methodFor(tall)).toBe("projected-gradient");
  expect(methodFor(uniformProblem(50, 300, 1))).toBe("projected-gradient");
  expect(methodFor(uniformProblem(50, 100, 1))).toBe("coordinate");
  expect(methodFor({ A: tall.A.map((row) => row.map(Math.abs)), b: tall.b.map(Math.abs) })).toBe("coordinate");
  expect(methodFor({ ...tall, A: tall.A.map((row) => [...row, ...row.slice(0, 10)]) })).toBe("coordinate");
});

test("every form of A gives the same answer, and none is changed", () => {
  const random = new Random(1);
  const A = table(150, 70, (_, j) => (random.chance(j / 100) ? random.normal() : 0));
  const b = A.map(() => random.normal());
  const expected = near([...nnls(A, b).x]);
  for (const form of [toSparse(A), A.map((row) => Float64Array.from(row))]) {
    const copy = structuredClone(form);
    expect([...nnls(form, b).x]).toEqual(expected);
    expect(form).toEqual(copy);
  }
  expect([...nnls({ rows: 150, columns: 70, get: (i, j) => A[i][j] }, b).x]).toEqual(expected);
});

test("a start at the answer needs no update, one nearby few, and an absurd one does no harm", () => {
  const { A, b } = uniformProblem(80, 120, 2);
  const cold = nnls(A, b);
  expect(nnls(A, b, { start: cold })).toMatchObject({ status: "optimal", iterations: 0, minorCycles: 1 });
  const moved = b.map((value, i) => value + 1e-3 * Math.sin(i));
  expect(nnls(A, moved, { start: cold }).iterations).toBeLessThan(cold.iterations / 10);
  expect(nnls(A, b, { start: { x: Array(120).fill(1e300) } }).residualNorm).toBeCloseTo(cold.residualNorm, 10);
});

test("many right-hand sides get the answers of separate calls", () => {
  const { A } = uniformProblem(100, 50, 1);
  const targets = uniformProblem(4, 100, 2).A;
  const results = nnlsMany(A, targets);
  expect(results.map(({ x }) => x)).toEqual(targets.map((b) => nnls(A, b).x));
  expect(boundedLeastSquaresMany(A, targets, { start: results }).map(({ iterations }) => iterations)).toEqual([
    0, 0, 0, 0,
  ]);
});

test("a point is projected onto a hexagon", () => {
  const generators = table(2, 3, (i, j) => +(i === j || j === 2));
  expect([...projectOntoZonotope(generators, [2, 0]).point]).toEqual(near([1.5, 0.5]));
  expect([...projectOntoZonotope(generators, [-9, -9], { lower: -1 }).point]).toEqual([-2, -2]);
});

test.each([
  [{ maxIterations: 2 }, "iteration-limit"],
  [{ timeLimit: 0 }, "time-limit"],
  [{ timeLimit: 0, start: { x: Array(30).fill(1) } }, "time-limit"],
  [{ onProgress: ({ iteration }: { iteration: number }) => iteration < 3 }, "cancelled"],
])("%o ends as %s, with a true account of a feasible point", (options, status) => {
  const { A, b } = uniformProblem(40, 30, 1);
  const result = nnls(A, b, options);
  expect(result.status).toBe(status);
  expect(verifyLeastSquares(A, b, result).failures).toEqual([expect.stringMatching(/^Moving/)]);
});

test.each<[string, () => unknown]>([
  ["A[1]", () => nnls([[1, 2], [3]], [1, 2])],
  ["A[2][0]", () => nnls([[1], [2], [Number.NaN], [4]], [1, 2, 3, 4])],
  ["b", () => nnls(identity, [1])],
  ["targets[1][0]", () => nnlsMany([[1]], [[1], [Infinity]])],
  ["options.upper", () => nnls(identity, [1, 2], { upper: 1 } as object)],
  ["options.upper[1]", () => boundedLeastSquares(identity, [1, 2], { upper: [1, -1] })],
  ["options.lower", () => boundedLeastSquares(identity, [1, 2], { lower: Infinity })],
  ["options.method", () => nnls(identity, [1, 2], { method: "frank-wolfe" })],
  ["options.centroid.weights[1]", () => nnls(identity, [1, 2], { centroid: { weights: [1, 0] } })],
  ["options.start.x", () => nnls(identity, [1, 2], { start: { x: [1] } })],
  ["options.tolerance", () => nnls(identity, [1, 2], { tolerance: 0 })],
  ["options.upper", () => projectOntoZonotope(identity, [1, 2], { upper: Infinity })],
])("bad input is named: %s", (field, call) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(expect.objectContaining({ field }));
});
