import type { Cone, Problem } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readProblem, writeProblem } from "../index.js";
import { anyDouble, thrownBy } from "../samples.fixtures.js";
import { conicProblems, isFeasible, listOf } from "./conic.fixtures.js";

const alpha = fc.double({ min: 0, max: 1, minExcluded: true, maxExcluded: true, noNaN: true });
const sized = (...types: Extract<Cone, { size: number }>["type"][]): fc.Arbitrary<Cone> =>
  fc.record({ type: fc.constantFrom(...types), size: fc.integer({ min: 2, max: 4 }) });
const semidefinite: fc.Arbitrary<Cone> = fc.record({
  type: fc.constant("semidefinite"),
  order: fc.integer({ min: 2, max: 4 }),
});
const scalarCone: fc.Arbitrary<Cone> = fc.oneof(
  sized("second-order", "rotated-second-order"),
  fc.record({ type: fc.constantFrom("exponential", "dual-exponential") }),
  fc.record({ type: fc.constantFrom("power", "dual-power"), alpha }),
);
const few = (cone: fc.Arbitrary<Cone>): fc.Arbitrary<Cone[]> => fc.array(cone, { maxLength: 3 });

test("CBF gives back every number and every nonlinear cone", () => {
  const cones = fc.tuple(few(scalarCone), few(semidefinite)).map((lists) => lists.flat());
  const property = fc.property(conicProblems(cones, anyDouble), anyDouble, (conic, offset) => {
    const problem = {
      ...conic,
      sense: "max",
      offset,
      lower: [0, -Infinity, 0],
      upper: [0, 0, Infinity],
      integer: [0, 1, 1],
    } as const;
    expect(readProblem(writeProblem(problem, "cbf"))).toStrictEqual(toCanonical(problem));
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});

test("SDPA gives back every number of a problem in its own form", () => {
  const property = fc.property(conicProblems(few(semidefinite), anyDouble), (problem) => {
    expect(readProblem(writeProblem(problem, "sdpa"))).toStrictEqual(toCanonical(problem));
  });
  fc.assert(property, { seed: 12, numRuns: 300 });
});

const GRID = Array.from({ length: 125 }, (_, k) => [(k % 5) - 2, (Math.floor(k / 5) % 5) - 2, Math.floor(k / 25) - 2]);

test.each(["cbf", "sdpa"] as const)("%s keeps the feasible set of bounds, ranges and any symmetric cone", (format) => {
  const cone = fc.oneof(sized("zero", "nonnegative", "second-order", "rotated-second-order"), semidefinite);
  const small = fc.integer({ min: -2, max: 2 });
  const bounds = fc.record({
    rowLower: listOf(fc.constantFrom(-Infinity, -3, 0), 2),
    rowUpper: listOf(fc.constantFrom(Infinity, 3, 0), 2),
    lower: listOf(fc.constantFrom(-Infinity, -1, 0, 1), 3),
    upper: listOf(fc.constantFrom(Infinity, 1, 0), 3),
  });
  let feasible = 0;
  const property = fc.property(conicProblems(fc.array(cone, { maxLength: 2 }), small), bounds, (conic, limits) => {
    const problem = toCanonical({ ...conic, ...limits });
    const read = readProblem(writeProblem(problem, format));
    const inside = GRID.filter((x) => isFeasible(problem, x));
    expect(GRID.filter((x) => isFeasible(read, x))).toEqual(inside);
    if (problem.cones && inside.length > 0) feasible++;
  });
  fc.assert(property, { seed: 13, numRuns: 1000 });
  expect(feasible).toBeGreaterThan(30);
});

test.each(["cbf", "sdpa"] as const)("%s holds a problem without columns", (format) => {
  for (const problem of [{ c: [] }, { c: [], A: [[]], rowLower: 1 }]) {
    expect(readProblem(writeProblem(problem, format))).toStrictEqual(toCanonical(problem));
  }
});

test.each<["cbf" | "sdpa", Partial<Problem>, string]>([
  ["cbf", { Q: [[1]] }, "quadratic objective"],
  ["sdpa", { Q: [[1]] }, "quadratic objective"],
  ["sdpa", { integer: [1] }, "integer variables"],
  ["sdpa", { sense: "max" }, "maximisation"],
  ["sdpa", { offset: 1 }, "objective constant"],
  ["sdpa", { G: [[1], [1], [1]], cones: [{ type: "exponential" }] }, "exponential cones"],
])("%s refuses %j", (format, part, feature) => {
  expect(thrownBy(() => writeProblem({ c: [1], ...part }, format))).toMatchObject({
    name: "UnsupportedError",
    feature,
  });
});
