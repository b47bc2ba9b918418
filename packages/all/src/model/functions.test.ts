// @opt/model stands below the solvers, so its answers are tested here.

import { describe, expect, test } from "vitest";
import { type Expression, expr, Model, type Variable } from "../index.js";
import { near, solved } from "./optima.fixtures.js";

type Case = [name: string, f: (x: Variable[]) => Expression, value: number, gradient: number[]];

const POINT = [3, -4, 2];
const softmaxTotal = Math.exp(3) + Math.exp(-4) + Math.exp(2);
const tridiagonal = [
  [2, -1, 0],
  [-1, 2, -1],
  [0, -1, 2],
];
const ones = [0, 1, 2].map(() => [1, 1, 1]);
// biome-ignore format: a table
const CONVEX: Case[] = [
  ["abs", (x) => expr.abs(x[1].plus(1)), 3, [0, -1, 0]],
  ["max", expr.max, 3, [1, 0, 0]],
  ["norm1", expr.norm1, 9, [1, -1, 1]],
  ["norm2", (x) => expr.norm2([x[0], x[1], 12]), 13, [3 / 13, -4 / 13, 0]],
  ["normInf", expr.normInf, 4, [0, -1, 0]],
  ["square", (x) => expr.square(x[0].minus(1)), 4, [4, 0, 0]],
  ["sumSquares", expr.sumSquares, 29, [6, -8, 4]],
  ["quadraticForm", (x) => expr.quadraticForm(x, tridiagonal), 98, [20, -26, 16]],
  ["a singular quadraticForm", (x) => expr.quadraticForm(x, ones), 1, [2, 2, 2]],
  ["products with constants", ([a, b]) => a.plus(1).times(a.plus(b).minus(2)).plus(b.times(b)), 4, [1, -4, 0]],
  ["a difference of squares", ([a]) => expr.square(a.times(2)).minus(expr.square(a.plus(1))), 20, [16, 0, 0]],
  ["exp", (x) => expr.exp(x[2]), Math.exp(2), [0, 0, Math.exp(2)]],
  ["logSumExp", expr.logSumExp, Math.log(softmaxTotal), POINT.map((v) => Math.exp(v) / softmaxTotal)],
  ["largestEigenvalue", ([a, b]) => expr.largestEigenvalue([[a, b], [b, -3]]), 5, [0.8, -0.8, 0]],
  ["a squared hinge", (x) => expr.square(expr.max([x[0].minus(1), 0])), 4, [4, 0, 0]],
  ["a norm of norms", ([a, b]) => expr.norm2([expr.abs(a), expr.abs(b).times(-1)]), 5, [0.6, -0.8, 0]],
  ["a maximum of squares", (x) => expr.max(x.map(expr.square)), 16, [0, -8, 0]],
];
// biome-ignore format: a table
const CONCAVE: Case[] = [
  ["min", expr.min, -4, [0, 1, 0]],
  ["log", (x) => expr.log(x[2]), Math.log(2), [0, 0, 0.5]],
  ["sqrt", (x) => expr.sqrt(x[0].plus(1)), 2, [0.25, 0, 0]],
  ["entropy", ([a, , c]) => expr.entropy([a, c]), -Math.log(108), [-1 - Math.log(3), 0, -1 - Math.log(2)]],
  ["geometricMean", ([a, b, c]) => expr.geometricMean([a, b.times(-9), c]), 6, [2 / 3, -1 / 2, 1]],
  ["geometricMean of one", ([a]) => expr.geometricMean([a]), 3, [1, 0, 0]],
  ["log of a concave quadratic", (x) => expr.log(expr.square(x[2]).times(-1).plus(8)), Math.log(4), [0, 0, -1]],
  ["a negative quadraticForm", (x) => expr.quadraticForm(x, tridiagonal).times(-1), -98, [-20, 26, -16]],
];

// With x fixed by equations, the optimum is f(x) and their duals are its gradient.
describe.each([
  ["minimize", "atMost", CONVEX],
  ["maximize", "atLeast", CONCAVE],
] as const)("%s", (sense, relation, cases) => {
  function pinned() {
    const model = new Model();
    const x = model.variables("x", 3);
    return { model, x, pins: x.map((v, k) => model.constraint(v.equals(POINT[k]))) };
  }

  test.each(cases)("%s as the objective", (_, f, value, gradient) => {
    const { model, x, pins } = pinned();
    model[sense](f(x));
    const solution = solved(model);
    expect([solution.objective, solution.value(f(x))]).toEqual(near([value, value], 5));
    expect(solution.dual(pins)).toEqual(near(gradient, 2));
  });

  test.each(cases)("%s in a constraint", (_, f, value, gradient) => {
    const { model, x, pins } = pinned();
    const t = model.variable("t");
    model.constraint("bound", f(x)[relation](t));
    model[sense](t);
    const solution = solved(model);
    expect([solution.objective, solution.dual("bound")]).toEqual(near([value, -1], 5));
    expect(solution.dual(pins)).toEqual(near(gradient, 2));
  });
});

test("the least ⟨C, X⟩ with unit trace is C's least eigenvalue, and the dual is C − λI", () => {
  const model = new Model();
  const X = model.symmetricMatrix("X", 3);
  model.constraint(expr.norm2([X[0][0]]).atMost(5));
  const psd = model.constraint("psd", expr.semidefinite(X));
  model.constraint("trace", expr.sum(X.map((row, i) => row[i])).equals(1));
  model.minimize(expr.dot(tridiagonal.flat(), X.flat()));
  const solution = solved(model);
  const least = 2 - Math.SQRT2;
  const v = [0.5, Math.SQRT1_2, 0.5];
  expect([solution.objective, solution.dual("trace")]).toEqual(near([least, least], 6));
  expect(solution.value(X)).toEqual(near(v.map((a) => v.map((b) => a * b))));
  expect(solution.dual(psd)).toEqual(near(tridiagonal.map((row, i) => row.map((c, j) => (i === j ? c - least : c)))));
  expect(solution.dualMatrix("psd")).toEqual(solution.dual(psd));
});

test("long squares stay in Q, with one entry each", () => {
  const model = new Model();
  const x = model.variables("x", 50);
  model.minimize(expr.square(expr.sum(x).minus(51)).plus(expr.sumSquares(x)));
  const { Q, cones } = model.toProblem();
  expect([Q?.values.length, cones]).toEqual([51, undefined]);
  const solution = solved(model);
  expect([solution.objective, solution.value(x[7])]).toEqual(near([51, 1], 6));
});

test("a function that is not binding has its own value, not that of its bound", () => {
  const model = new Model();
  const x = model.variable("x", { lower: -2 });
  const size = expr.abs(x);
  model.constraint(size.atMost(100));
  model.minimize(x);
  expect(solved(model).value({ size, x })).toEqual({ size: near(2), x: near(-2) });
});
