import { type ExactProblem, verify } from "@opt/core";
import { Run, toExactCanonical, toRationalProblem, toSettings } from "@opt/core/internal";
import { Rational } from "@opt/linalg/exact";
import { expect, test } from "vitest";
import { solveExactWith } from "../exact/front-end.js";
import { solveExact } from "../exact/solve.js";
import { toRationalLp } from "../exact/standard-form.js";
import type { ExactMethod, RationalLp } from "../exact/types.js";
import { guess, toFloating } from "./floating.js";
import { outcomeAt } from "./outcomes.js";
import { pivotToTheEnd } from "./pivots.js";
import { layeredProgram, type Shape } from "./programs.fixtures.js";
import { refine } from "./refinement.js";
import { Search } from "./search.js";
import { Vertex } from "./vertex.js";
import { toWholeLp } from "./whole-lp.js";

/** The last resort alone, from the basis of logicals. */
const pivotsAlone: ExactMethod = {
  name: "pivots",
  defaultMaxIterations: 10_000,
  optionKeys: [],
  solve(lp, { run }) {
    const search = new Search(run, undefined);
    const statuses = [...lp.c.map(() => "lower" as const), ...lp.rowLower.map(() => "basic" as const)];
    return outcomeAt(pivotToTheEnd(new Vertex(toWholeLp(lp), statuses, search.checkpoint), search));
  },
};

function toLp(problem: ExactProblem): RationalLp {
  const canonical = toExactCanonical(problem);
  return toRationalLp(toRationalProblem(canonical), canonical.sense);
}

test.each<Partial<Shape>>([
  {},
  { scales: ["1e-20", "1e-40"] },
  { scales: ["1e-9"], matrixScales: ["1e-20", "1e-40"] },
  { scales: ["1e-400"], matrixScales: ["1e-350"] },
  { scales: ["1e400"], matrixScales: ["1/3"] },
])("programs with %j get the answer of exact pivots alone", (shape) => {
  const statuses = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const problem = layeredProgram(seed, { rows: seed % 6, columns: 1 + (seed % 7), ...shape });
    const [result, reference] = [solveExact(problem), solveExactWith(pivotsAlone, problem, {})];
    expect(verify(problem, result).failures, `seed ${seed}`).toEqual([]);
    expect([result.status, result.exact?.objective]).toEqual([reference.status, reference.exact?.objective]);
    statuses.add(result.status);
  }
  expect(statuses).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});

test.each([1, 2, 3])(
  "refinement alone settles scales 1, 1e-20 and 1e-40, where doubles are wrong (seed %d)",
  (seed) => {
    const lp = toLp(layeredProgram(seed, { rows: 60, columns: 100, scales: ["1e-20", "1e-40"], isSolvable: true }));
    const search = new Search(new Run("", toSettings({}), 1e6), undefined);
    const rounded = toFloating(lp);
    const first = new Vertex(toWholeLp(lp), guess(rounded, search).statuses, search.checkpoint);
    expect(first.isOptimal).toBe(false);
    expect(refine(first, rounded.A, search).ending).toBe("optimal");
  },
);

test("exact pivots do not cycle on Beale's example", () => {
  const A = [
    ["1/4", -8, -1, 9],
    ["1/2", -12, "-1/2", 3],
    [0, 0, 1, 0],
  ];
  const beale = { c: ["-3/4", 20, "-1/2", 6], A, rowUpper: [0, 0, 1], lower: 0 };
  expect(String(solveExactWith(pivotsAlone, beale, {}).exact?.objective)).toBe("-5/4");
});

test("units beyond a double's range leave the work to the floating-point solver", () => {
  const problem = { c: ["-1e500", "-1e-100"], A: [["2e900", "1e300"]], rowUpper: "3e-50", lower: 0n };
  const { exact, iterations } = solveExact(problem);
  expect(exact?.x).toEqual([Rational.ZERO, Rational.from("3e-350")]);
  expect(iterations).toBeLessThan(3);
});
