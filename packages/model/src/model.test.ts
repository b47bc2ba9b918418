import { InputError, type Result, UnsupportedError } from "@opt/core";
import { multiply } from "@opt/linalg";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Expression, expr, Model } from "./index.js";

function plane() {
  const model = new Model();
  return { model, x: model.variable("x"), y: model.variable("y") };
}
type Plane = ReturnType<typeof plane>;

test("every bound is stated, and integer columns are flagged", () => {
  const { model, x, y } = plane();
  model.variables("on", 1, { type: "binary" });
  model.variables("n", [1, 2], { type: "integer", lower: 0, upper: (i, j) => 5 + i + j });
  model.constraint("gap", x.minus(y.times(2)).between(1, 3));
  model.minimize(expr.abs(x.minus(1)).plus(y));
  model.setCost(y, 4);
  expect(String(model).split("\n")).toEqual([
    "minimize abs(x - 1) + 4 y",
    "subject to",
    "  gap: 1 <= x - 2 y <= 3",
    "variables",
    "  x free",
    "  y free",
    "  0 <= on[0] <= 1, binary",
    "  0 <= n[0][0] <= 5, integer",
    "  0 <= n[0][1] <= 6, integer",
  ]);
  expect(model.toProblem().integer).toEqual(Uint8Array.of(0, 0, 1, 1, 1, 0));
});

test("a quadratic objective is kept as Q", () => {
  const { model, x, y } = plane();
  model.minimize(expr.square(x.minus(3)).plus(x.times(y)).plus(y.times(y)));
  const { Q, c, offset, cones } = model.toProblem();
  expect([[...(Q?.values ?? [])], [...c], offset, cones]).toEqual([[2, 1, 1, 2], [-6, 0], 9, undefined]);
});

test("rows and columns keep their indices as the model grows, and earlier problems do not change", () => {
  const { model, x, y } = plane();
  model.minimize(expr.norm1([x, y]));
  const disc = model.constraint("disc", expr.sumSquares([x, y]).atMost(1));
  const before = model.toProblem();
  const copy = structuredClone(before);
  model.constraint(expr.exp(model.variable("z")).atMost(x));
  disc.setBounds({ upper: 2 });
  const after = model.toProblem();
  expect(before).toEqual(copy);
  for (const key of ["columnNames", "rowNames", "cones"] as const) {
    expect(after[key]?.slice(0, before[key]?.length)).toEqual(before[key]);
  }
  expect(after.columnNames?.slice(-3)).toEqual(["disc.quadratic#5", "z", "constraint#1.exp#7"]);
});

test("any tangle of shared sums compiles to the row that it denotes", () => {
  const step = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 }));
  const property = fc.property(fc.array(step, { maxLength: 15 }), (steps) => {
    const { model, x, y } = plane();
    const pool: Expression[] = [x, y];
    const values = [2, -7];
    for (const [first, second, weight, shift] of steps) {
      const [a, b] = [first % pool.length, second % pool.length];
      pool.push(pool[a].minus(pool[b].times(weight)).plus(shift));
      values.push(values[a] - weight * values[b] + shift);
    }
    for (const expression of pool) model.constraint(expression.atMost(0));
    const { A, rowUpper } = model.toProblem();
    expect(Array.from(multiply(A, [2, -7]), (value, i) => value - rowUpper[i] + 0)).toEqual(values);
  });
  fc.assert(property, { seed: 1 });
});

test("depth and sharing cost neither stack nor exponential time", () => {
  const { model, x, y } = plane();
  let [long, doubled, nested]: Expression[] = [x, y, x];
  for (let k = 0; k < 200_000; k++) long = long.plus(x);
  for (let k = 0; k < 100; k++) doubled = doubled.plus(doubled);
  for (let k = 0; k < 20_000; k++) nested = expr.max([nested.plus(1), y]);
  model.minimize(long.plus(doubled).plus(nested));
  const { c, A } = model.toProblem();
  expect([c[0], c[1], A.rows]).toEqual([200_001, 2 ** 100, 40_000]);
  const origin = { status: "cancelled", x: new Float64Array(c.length), rowDuals: new Float64Array(A.rows) };
  expect(model.read(origin as Result).value(nested)).toBe(20_000);
  expect(String(nested)).toBe("max(max(max(max(max(…) + 1, y) + 1, y) + 1, y) + 1, y)");
});

test("names clash across groups, however they were spelt", () => {
  const { model } = plane();
  model.variables("x", [2, 2]);
  expect(() => model.variables("x", [1, 1])).toThrow('"x[0][0]" is already');
  expect(() => model.variables("x[1]", 3)).toThrow('"x[1][0]" is already');
  model.variable("z[1]");
  expect(() => model.variables("z", 2)).toThrow('"z[1]" is already');
});

test("functions of numbers are numbers", () => {
  const { x } = plane();
  expect(
    String(
      x
        .times(expr.norm2([3, -4]))
        .plus(expr.square(-2))
        .plus(expr.min([-1, 2])),
    ),
  ).toBe("5 x + 3");
});

test.each<[(plane: Plane) => unknown, string]>([
  [({ model, x, y }) => model.maximize(y.plus(expr.abs(x))), "maximized must be concave, but abs(x) is convex"],
  [({ model, x }) => model.minimize(expr.exp(x).times(-2)), "-2 exp(x) is concave"],
  [({ model, x, y }) => model.minimize(x.times(y)), "x * y is neither convex nor concave"],
  [({ model, x, y }) => model.minimize(expr.sumSquares([x, y]).plus(x.times(y).times(2.001))), "neither convex"],
  [({ model, x, y }) => model.constraint("far", expr.norm2([x, y]).atLeast(1)), '"far" (norm2(x, y) >= 1)'],
  [({ model, x }) => model.constraint(expr.square(x).equals(1)), "must be linear, but x^2 is convex"],
  [({ x }) => expr.log(expr.exp(x)), "log(exp(x)) breaks"],
  [({ x }) => expr.abs(expr.abs(x).minus(1)), "abs(abs(x) - 1) breaks"],
  [({ x }) => expr.entropy(expr.sqrt(x)), "must be linear, but sqrt(x) is concave"],
  [({ x, y }) => expr.abs(x).times(y), "(abs(x)) * (y) breaks"],
  [({ x }) => expr.semidefinite([[expr.log(x)]]), "entry [0][0] must be linear"],
])("non-convex use %# is refused by name, and changes nothing", (use, words) => {
  expect(() => use(plane())).toThrow(UnsupportedError);
  const space = plane();
  expect(() => use(space)).toThrow(words);
  expect(space.model.toProblem()).toEqual(plane().model.toProblem());
});

test("a change of bounds cannot make a constraint non-convex", () => {
  const { model, x } = plane();
  const cap = model.constraint(expr.abs(x).atMost(2));
  expect(() => cap.setBounds({ lower: 1 })).toThrow(UnsupportedError);
  expect(cap.lower).toBe(-Infinity);
});

test.each<[(plane: Plane) => unknown, string]>([
  [({ model }) => model.variable("x"), '"x" is already that of a variable'],
  [({ model }) => model.variable("z", { min: 0 } as never), "options.min is unknown"],
  [({ model }) => model.variables("z", 3, { upper: (i) => [1, 2][i] }), "upper of z[2] must be a number"],
  [({ model }) => model.variables("z", ["a", "a"]), "keys must all differ"],
  [({ model }) => model.variable("z", { type: "binary", upper: 2 }), "z is binary"],
  [({ model }) => model.constraint("c", true as never), "relation must be made by atMost"],
  [({ model }) => model.minimize(plane().x), "x belongs to another model"],
  [({ model, x }) => model.minimize(x.plus(plane().y)), "x + y mixes the variables of two models"],
  [({ model }) => model.solve(undefined as never), "solver must be a function"],
  [({ x }) => (x as never) <= 4, "x cannot be used with operators"],
  [({ x }) => x.times(Number.NaN), "the argument of times must be a finite number"],
  [({ x }) => x.dividedBy(0), "nonzero"],
  [({ x, y }) => expr.dot([1], [x, y]), "must have length 1"],
  [({ x, y }) => expr.dot({ a: 1 }, { a: x, b: y }), "item b of the first argument of dot"],
  [
    ({ x, y }) =>
      expr.semidefinite([
        [x, y],
        [0, x],
      ]),
    "must be symmetric",
  ],
  [() => expr.max([]), "must not be empty"],
  [() => expr.sqrt(-1), "sqrt(-1) has no finite value"],
])("bad input %# is named, and changes nothing", (use, words) => {
  expect(() => use(plane())).toThrow(InputError);
  const space = plane();
  expect(() => use(space)).toThrow(words);
  expect(space.model.toProblem()).toEqual(plane().model.toProblem());
});
