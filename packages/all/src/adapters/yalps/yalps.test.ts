import { expect, test } from "vitest";
import * as peer from "yalps";
import { hardModel, near, seededModel, seeds } from "../shared/models.fixtures.js";
import * as ours from "./index.js";

const { solve, lessEq, greaterEq, equalTo, inRange } = ours;

test("it exports what the peer does", () => {
  expect(Object.keys(ours).sort()).toEqual(Object.keys(peer).sort());
  expect(Object.keys(ours.defaultOptions).sort()).toEqual(Object.keys(peer.defaultOptions).sort());
  expect([lessEq(1), greaterEq(2), equalTo(3), inRange(4, 5)]).toEqual([
    peer.lessEq(1),
    peer.greaterEq(2),
    peer.equalTo(3),
    peer.inRange(4, 5),
  ]);
});

test("it agrees with the peer on seeded models, and leaves them alone", () => {
  const statuses = seeds(150).map((seed) => {
    const { isMaximum, ...rest } = seededModel(seed);
    const model: ours.Model = { ...rest, objective: "gain", direction: isMaximum ? "maximize" : "minimize" };
    const [copy, options] = [structuredClone(model), { includeZeroVariables: seed % 3 === 0 }];
    const [found, wanted] = [solve(model, options), peer.solve(copy, options)];
    if (wanted.status === "unbounded") wanted.variables = [["windfall", Infinity]];
    expect(found, `seed ${seed}`).toEqual(near(wanted));
    expect(model).toEqual(copy);
    return found.status;
  });
  expect(new Set(statuses)).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});

test("keys may be anything, and may repeat", () => {
  const [chair, wood, profit] = [Object.create(null), Symbol("wood"), 7];
  const model: ours.Model<unknown, unknown> = {
    objective: profit,
    constraints: [
      [wood, lessEq(10)],
      [wood, inRange(1, 20)],
      [profit, lessEq(100)],
    ],
    variables: [chair, "stool", "stool"].map((key, j) => [
      key,
      [
        [wood, 99],
        [wood, 3 - j],
        [profit, 7 - 3 * j],
      ],
    ]),
    integers: new Set([chair]),
  };
  expect(solve(model)).toEqual(peer.solve(model));
  expect(solve(model).variables[0][0]).toBe(chair);
});

test.each<[ours.Model, ours.Options]>([
  [{ constraints: {}, variables: {} }, {}],
  [{ constraints: { a: { min: 1 } }, variables: {} }, {}],
  [{ constraints: { a: { equal: 2, max: 1 } }, variables: { x: { a: 1 } } }, {}],
  [
    { objective: "a", constraints: { a: { max: 10 } }, variables: { x: { a: 3 } } },
    { precision: 1e-3, timeout: 0 },
  ],
  [{ constraints: { a: { equal: 3 } }, variables: { x: { a: 2 } }, integers: true }, {}],
])("it agrees with the peer on %j", (model, options) => {
  expect(solve(model, options)).toEqual(near(peer.solve(model, options), 12));
});

test("a search stops at its limits, with the best solution so far", () => {
  const model = { ...hardModel(), objective: "gain", binaries: true };
  expect(solve(model, { timeout: 0 })).toEqual({ status: "timedout", result: Number.NaN, variables: [] });
  const { status, result, variables } = solve(model, { maxIterations: 100 });
  expect(status).toBe("timedout");
  expect(variables.reduce((sum, [key, value]) => sum + model.variables[key].gain * value, 0)).toBeCloseTo(result, 6);
  expect(solve(model, { tolerance: 0.2 }).status).toBe("optimal");
});

test.each([
  [{ direction: "max" }, "model.direction"],
  [{ variables: { x: { a: Number.NaN } } }, "model.variables.x.a"],
  [{ constraints: { a: { max: "many" } } }, "model.constraints.a.max"],
  [{ constraints: ["a"] }, "model.constraints"],
  [{ integers: { x: true } }, "model.integers"],
])("%j is an error in %s", (part, field) => {
  const model = { constraints: { a: { max: 1 } }, variables: { x: { a: 1 } }, ...part } as ours.Model;
  expect(() => solve(model)).toThrow(expect.objectContaining({ name: "InputError", field }));
});
