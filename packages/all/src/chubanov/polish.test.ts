import { readFileSync } from "node:fs";
import { dimacsErrors, polish } from "@opt/chubanov";
import { type Cone, InputError, type Problem, type Result, UnsupportedError, verify } from "@opt/core";
import { readProblem } from "@opt/io";
import { solveIpm } from "@opt/ipm";
import {
  infeasibleConic,
  maximised,
  optimalInequalityForm,
  optimalLp,
  optimalStandardForm,
  Random,
} from "@opt/problems";
import { describe, expect, test } from "vitest";

const CONES: Cone[] = [
  { type: "semidefinite", order: 5 },
  { type: "second-order", size: 4 },
  { type: "nonnegative", size: 3 },
  { type: "rotated-second-order", size: 3 },
];
const worst = (errors: number[]): number => Math.max(...errors.map(Math.abs));

function polished(problem: Problem, given: Result, options = {}) {
  const copies = structuredClone([problem, given]);
  const result = polish(problem, given, options);
  expect([problem, given]).toEqual(copies);
  expect(verify(problem, result).failures).toEqual([]);
  expect(result.dimacsErrors).toEqual(dimacsErrors(problem, result));
  expect(worst(result.dimacsErrors)).toBeLessThanOrEqual(worst(dimacsErrors(problem, given)));
  return result;
}

test("the DIMACS errors of a point worked by hand", () => {
  // Minimise 2t with [t 1; 1 t] semidefinite. At t = ½ its eigenvalues are −½ and 3/2, and the dual's are −1 and 5.
  const problem: Problem = { c: [2], G: [[1], [0], [1]], h: [0, 1, 0], cones: [{ type: "semidefinite", order: 2 }] };
  const [x, coneDuals] = [Float64Array.of(0.5), Float64Array.of(2, -3, 2)];
  const errors = dimacsErrors(problem, {
    x,
    coneDuals,
    rowDuals: new Float64Array(0),
    reducedCosts: new Float64Array(1),
  });
  expect(errors).toEqual([2 / 3, 1 / 3, 0, 1 / 4, -5 / 8, -4 / 8].map((error) => expect.closeTo(error, 14)));
});

describe.each([1, 2, 3, 4])("seed %d", (seed) => {
  test.each([optimalInequalityForm, optimalStandardForm])("%o gains digits, in either sense", (make) => {
    const { problem, objective } = make(new Random(seed), seed % 2 ? CONES : [{ type: "zero", size: 1 }, ...CONES], 5);
    const negated: Problem = { ...problem, sense: "maximize", c: Array.from(problem.c, (cost) => -cost), offset: 3 };
    for (const [version, optimum] of [
      [problem, objective],
      [negated, 3 - objective],
    ] as const) {
      const result = polished(version, solveIpm(version));
      expect(worst(result.dimacsErrors)).toBeLessThan(1e-12);
      expect(result.objective).toBeCloseTo(optimum, 10);
      expect(result.method).toBe("ipm+polish");
    }
  });

  test("a linear program with every kind of bound is never made worse", () => {
    const planted = optimalLp(new Random(seed), { rows: 6, columns: 8 });
    for (const version of [planted.problem, maximised(planted).problem])
      expect(polished(version, solveIpm(version)).status).toBe("optimal");
  });
});

test("limits, cancellation and answers that have no optimum", () => {
  const { problem } = optimalInequalityForm(new Random(1), CONES, 5);
  const given = solveIpm(problem);
  expect(polished(problem, given, { timeLimit: 0 }).x).toEqual(given.x);
  const seen: Result[] = [];
  const stopped = polished(problem, given, {
    onProgress: (_: unknown, current: () => Result) => seen.push(current()) < 10,
  });
  expect(stopped.message).toMatch(/cancelled/);
  expect(seen).toHaveLength(10);
  expect(polished(problem, given, { tolerance: 1e-11 }).iterations).toBeLessThan(polished(problem, given).iterations);

  const early = solveIpm(problem, { maxIterations: 3 });
  expect(early.status).toBe("iteration-limit");
  expect(polished(problem, early).status).toBe("optimal");
  const empty = infeasibleConic(new Random(1), CONES, 3).problem;
  expect(polished(empty, solveIpm(empty)).status).toBe("infeasible");
});

test("bad input is named", () => {
  const problem: Problem = { c: [1], lower: 0 };
  const given = solveIpm(problem);
  expect(() => polish({ ...problem, Q: [[1]] }, given)).toThrow(UnsupportedError);
  expect(() => polish({ ...problem, integer: [true] }, given)).toThrow(/integer/);
  expect(() => polish({ c: [1, 1] }, given)).toThrow(/result.x must have length 2/);
  expect(() => polish(problem, given, { tolerance: 0 })).toThrow(InputError);
});

describe.runIf(process.env.OPT_DATA)("SDPLIB", () => {
  const run = (name: string) => {
    const path = `${process.env.OPT_DATA}/sdplib/${name}.dat-s.gz`;
    const problem = readProblem(readFileSync(path), { name: path });
    return polished(problem, solveIpm(problem));
  };
  test.each(["control1", "control2", "truss1", "truss2", "truss3", "truss4"])("%s reaches 1e-12", (name) => {
    expect(worst(run(name).dimacsErrors)).toBeLessThan(1e-12);
  });
  test("the ill-posed hinf5 is not made worse", () => expect(run("hinf5").status).toBe("optimal"));
});
