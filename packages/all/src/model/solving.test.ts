import { expect, test } from "vitest";
import { expr, Model, type Problem, readProblem, solve, writeProblem } from "../index.js";
import { near, solved } from "./optima.fixtures.js";

function workshop() {
  const model = new Model();
  const make = model.variables("make", ["doors", "windows"], { lower: 0 });
  const metal = model.constraint("metal", make.doors.atMost(4));
  model.constraint("wood", make.windows.times(2).atMost(12));
  const labour = model.constraint("labour", expr.dot({ windows: 2, doors: 3 }, make).plus(2).atMost(20));
  model.maximize(expr.dot({ doors: 3, windows: 5 }, make).plus(100));
  return { model, make, metal, labour };
}

test("values and duals come back by handle or name, in the shape asked for", () => {
  const { model, make, metal } = workshop();
  const solution = solved(model);
  expect(solution.objective).toEqual(near(136));
  expect(solution.value(make)).toEqual({ doors: near(2), windows: near(6) });
  expect(solution.values()).toEqual({ "make[doors]": near(2), "make[windows]": near(6) });
  expect(solution.value(["make[doors]", [metal.expression]])).toEqual(near([2, [2]]));
  expect(solution.dual([metal, "wood", "labour"])).toEqual(near([0, 1.5, 1]));
  expect(() => solution.value("make")).toThrow(/"make" is not the name of a variable/);
  expect(() => solution.value(model.variable("late"))).toThrow(/late was added after this solve/);
  expect(() => solution.dual(workshop().metal)).toThrow(/metal belongs to another model/);
});

test("bounds, right-hand sides and costs change, and new variables enter old constraints", () => {
  const { model, make, labour } = workshop();
  labour.setBounds({ upper: 23 });
  expect(solved(model).objective).toEqual(near(139));
  make.windows.setBounds({ upper: 5 });
  expect(solved(model).dual(make.windows)).toEqual(near(3));
  model.setCost(make.doors, -1);
  expect(solved(model).objective).toEqual(near(125));
  const frames = model.variable("frames", { lower: 0 });
  labour.addTerm(frames, 1);
  model.setCost(frames, 2);
  expect(solved(model).value([frames, labour.expression])).toEqual(near([11, 23]));
});

test("a former objective leaves no domain behind, and can return", () => {
  const model = new Model();
  const x = model.variable("x", { lower: -3, upper: 4 });
  const utility = expr.log(expr.min([x, 2]));
  model.maximize(utility);
  expect(solved(model).objective).toEqual(near(Math.log(2)));
  const { columnNames } = model.toProblem();
  model.minimize(x);
  expect(solved(model).objective).toEqual(near(-3));
  model.maximize(utility.times(2));
  expect(solved(model).objective).toEqual(near(Math.log(4)));
  expect(model.toProblem().columnNames).toEqual(columnNames);
});

test("a solver may be asynchronous, and the model may grow meanwhile", async () => {
  const { model, make } = workshop();
  const pending = model.solve(async (problem: Problem, options?: object) => solve(problem, options), {
    method: "pdhg",
  });
  model.variable("late");
  const solution = await pending;
  expect([solution.result.method, solution.value(make.doors)]).toEqual(["pdhg", near(2)]);
  expect(Object.keys(solution.values())).toHaveLength(2);
  expect(() => model.read(solution.result)).toThrow(/3 columns and 3 rows/);
});

test("a model survives a file", () => {
  const { model, make } = workshop();
  const result = solve(readProblem(writeProblem(model.toProblem(), "mps")));
  expect(model.read(result).value(make.windows)).toEqual(near(6));
});

test("an infeasible model has no values, and an unbounded one names the free variable", () => {
  const { model, make } = workshop();
  model.constraint(make.doors.atLeast(5));
  expect(() => model.solve(solve).value(make)).toThrow(/no values, since its status is "infeasible"/);
  const open = new Model();
  open.minimize(open.variable("stock"));
  expect(open.solve(solve)).toMatchObject({ status: "unbounded", message: expect.stringMatching(/stock falls/) });
});
