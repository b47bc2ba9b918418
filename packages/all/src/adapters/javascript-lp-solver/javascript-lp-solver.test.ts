import peer from "javascript-lp-solver";
import { expect, test } from "vitest";
import { hardModel, near, seededModel, seeds } from "../shared/models.fixtures.js";
import solver, { type Model, Solve, type SolveResult } from "./index.js";

const flags = (names: string[]): Model["ints"] => Object.fromEntries(names.map((name) => [name, 1]));
const SMALL: Model = {
  optimize: "gain",
  opType: "max",
  constraints: { a: { max: 10 } },
  variables: { x: { gain: 1, a: 3 }, y: { gain: 1, a: 4 } },
};

test("it agrees with the peer on seeded models, and leaves them alone", () => {
  const outcomes = seeds(150).map((seed) => {
    const { isMaximum, constraints, variables, integers, binaries } = seededModel(seed);
    const opType = isMaximum ? "max" : "min";
    const model: Model = {
      optimize: "gain",
      opType,
      constraints,
      variables,
      ints: flags(integers),
      binaries: flags(binaries),
    };
    const copy = structuredClone(model);
    const found = solver.Solve(model);
    expect(model).toEqual(copy);
    const wanted = peer.Solve(copy) as SolveResult;
    // Without an optimum, the peer lists whatever its tableau holds.
    if (!wanted.feasible) expect(found, `seed ${seed}`).toEqual({ feasible: false, result: 0, bounded: true });
    else if (!wanted.bounded) expect(found, `seed ${seed}`).toMatchObject({ bounded: false, result: wanted.result });
    else expect(found, `seed ${seed}`).toEqual(near(wanted));
    return `${found.feasible} ${found.bounded}`;
  });
  expect(new Set(outcomes).size).toBe(3);
});

test.each<object>([
  {},
  { opType: undefined, constraints: { a: { min: 1 } } },
  { opType: "min", constraints: { a: { min: -6 } }, unrestricted: { y: 1 }, binaries: { x: 1 } },
  { optimize: "y" },
  { optimize: "y", variables: { x: { a: 1, y: 0.01 }, y: { a: 4 } } },
  { constraints: { a: { equal: 9, max: 6 } } },
  { constraints: { a: { max: "10", min: null, priority: "required" } } },
  { constraints: { a: { max: 10 }, gain: { max: 2 } }, variables: { x: { gain: 1, a: 3 } } },
  { ints: { x: 0 } },
  { variables: {} },
])("it agrees with the peer on a model with %j", (part) => {
  const model = { ...SMALL, ...part };
  // Unless it validates the model, the peer drops a constraint on the objective.
  const wanted = peer.Solve(structuredClone(model), 1e-4, false, "gain" in model.constraints);
  expect(Solve(model, 1e-4)).toEqual(near(wanted, 12));
});

test("names that objects inherit are names like any other", () => {
  const variables = JSON.parse('{ "__proto__": { "gain": 1, "a": 4 }, "constructor": { "gain": 1, "b": 4 } }');
  const found = Solve({ ...SMALL, constraints: { a: { max: 10 }, b: { max: 2 } }, variables, ints: {} });
  expect(Object.entries(found).slice(3)).toEqual([
    ["__proto__", 2.5],
    ["constructor", 0.5],
  ]);
});

test("a search takes its gap and its time limit", () => {
  const hard = hardModel();
  const model: Model = { ...SMALL, ...hard, binaries: flags(Object.keys(hard.variables)) };
  expect(Solve({ ...model, options: { tolerance: 0.2 } })).toMatchObject({ feasible: true, isIntegral: true });
  expect(Solve({ ...model, timeout: 1e-6 }).feasible).toBe(false);
});

test("what is lacking is refused by name", () => {
  const refusal = (feature: string): unknown => expect.objectContaining({ name: "UnsupportedError", feature });
  const parts: Record<string, Partial<Model>> = {
    "several objectives": { optimize: { gain: "max", a: "min" } },
    "soft constraints": { constraints: { a: { max: 1, weight: 2 } } },
    external: { external: { solver: "lpsolve" } },
    keep_solutions: { options: { keep_solutions: true } },
  };
  for (const [feature, part] of Object.entries(parts))
    expect(() => Solve({ ...SMALL, ...part })).toThrow(refusal(feature));
  expect(() => Solve(SMALL, undefined, true)).toThrow(refusal("full"));
  for (const name of [...Object.keys(peer), "MultiObjective"])
    expect(() => Reflect.get(solver, name)).toThrow(refusal(name));
});

test.each([
  [{ opType: "maximize" }, "model.opType"],
  [{ variables: { result: { a: 1 } } }, "model.variables.result"],
  [{ constraints: { a: "max" } }, "model.constraints.a"],
  [{ variables: undefined }, "model.variables"],
])("%j is an error in %s", (part, field) => {
  expect(() => Solve({ ...SMALL, ...part } as Model)).toThrow(expect.objectContaining({ name: "InputError", field }));
});
