import { type Problem, verify } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { symmetricEigen } from "@opt/linalg";
import { infeasibleConic, optimalInequalityForm, optimalStandardForm, Random, unboundedConic } from "@opt/problems";
import { assert, expect, test } from "vitest";
import { Pool } from "../levels/pool.js";
import { searchLevels } from "../levels/search.js";
import { solveChubanov } from "../optimise/solve.js";
import { reduce } from "../standard/reduction.js";
import { lorentz, matrices, orthant, unlimited } from "../systems.fixtures.js";
import { dualStatusForm, primalStatusForm } from "./auxiliary.js";
import { testStrongFeasibility } from "./strong-feasibility.js";

type Matrix = number[][];

/** Minimise ⟨C, X⟩ with ⟨Aᵢ, X⟩ = bᵢ, over the packed entries of a semidefinite X. */
function inMatrices(C: Matrix, As: Matrix[], b: number[]): Problem {
  const row = (M: Matrix): number[] =>
    M.flatMap((line, i) => line.slice(0, i + 1).map((entry, j) => (i === j ? 1 : 2) * entry));
  const c = row(C);
  return {
    c,
    A: As.map(row),
    rowLower: b,
    rowUpper: b,
    G: c.map((_, i) => c.map((_, j) => +(i === j))),
    cones: [matrices(C.length)],
  };
}

const square = (...entries: number[]): Matrix => [entries.slice(0, 3), entries.slice(3, 6), entries.slice(6)];

/** Kanoh and Yoshise's Example 1.1, in which X₁₁ must vanish. */
const C = square(1, 0, 0, 0, 1, 0, 0, 0, 1);
const AS = [square(1, 1, 0, 1, 0, 0, 0, 0, 0), square(0, 0, 0, 0, 1, 0, 0, 0, 0), square(0, 0, 1, 0, 0, 0, 1, 0, 2)];
const EXAMPLE = inMatrices(C, AS, [1, 0, 0]);
const CONES = [matrices(3), lorentz(3), orthant(2)];

test("Example 1.1 has the reducing direction (0, −4, 0), and its face holds the optimum and an interior point", () => {
  const { status, direction } = testStrongFeasibility(EXAMPLE, { epsilon: 1e-14 });
  assert(status === "reducible" && direction?.coneDuals);
  for (const [i, entry] of [0, -4, 0].entries()) expect(Math.abs(direction.rowDuals[i] - entry)).toBeLessThan(1e-12);

  const z = direction.coneDuals;
  const { values, vectors } = symmetricEigen(square(z[0], 0, 0, z[1], z[2], 0, z[3], z[4], z[5]));
  const U = vectors.filter((_, k) => values[k] < 1e-9);
  const onFace = (M: Matrix): Matrix =>
    U.map((u) =>
      U.map((v) => M.reduce((sum, line, i) => sum + line.reduce((s, entry, j) => s + u[i] * entry * v[j], 0), 0)),
    );
  // The second equation has become 0 = 0.
  const reduced = inMatrices(onFace(C), [onFace(AS[0]), onFace(AS[2])], [1, 0]);
  expect(U).toHaveLength(2);
  expect(testStrongFeasibility(reduced).status).toBe("strongly-feasible");
  expect(solveChubanov(reduced).objective).toBeCloseTo(1, 7);
});

test("the auxiliary programs have the values 1 and 0 just when their side has no interior point", () => {
  const optimumOf = (problem: Problem, auxiliary: typeof primalStatusForm): number => {
    const { form } = auxiliary(reduce(toCanonical(problem)).form);
    const pool = new Pool(form);
    searchLevels({ form, pool, effort: unlimited(), isDone: () => pool.worst < 1e-10 }, "kernel", false);
    return pool.best.primal.objective;
  };
  expect(optimumOf(EXAMPLE, primalStatusForm)).toBeCloseTo(1, 8);
  expect(optimumOf(inMatrices(C, [C], [1]), primalStatusForm)).toBeLessThan(0.9);
  expect(optimumOf(EXAMPLE, dualStatusForm)).toBeGreaterThan(0.01);
  expect(optimumOf(inMatrices(AS[1], [AS[1]], [1]), dualStatusForm)).toBeCloseTo(0, 8);
});

test.each([1, 2, 3])("planted problems get their verdicts on both sides, with proofs (seed %d)", (seed) => {
  const random = new Random(seed);
  for (const make of [optimalStandardForm, optimalInequalityForm]) {
    const { problem } = make(random, CONES, 3);
    const { status, interior } = testStrongFeasibility(problem);
    assert(status === "strongly-feasible" && interior);
    expect(verify({ ...problem, c: interior.x.map(() => 0) }, { ...interior, status: "optimal" }).ok).toBe(true);
    const dual = testStrongFeasibility(problem, { side: "dual" }).interior;
    expect(verify(problem, { ...dual, x: interior.x, status: "optimal" }).residuals.dual).toBeLessThan(1e-10);
  }
  const empty = infeasibleConic(random, CONES, 3).problem;
  const { status, direction } = testStrongFeasibility(empty);
  assert(status === "infeasible" && direction);
  expect(verify(empty, { status, farkasRay: { rows: direction.rowDuals, cones: direction.coneDuals } }).ok).toBe(true);
  const open = unboundedConic(random, CONES, 3).problem;
  const ray = testStrongFeasibility(open, { side: "dual" }).direction?.x;
  expect(verify(open, { status: "unbounded", x: [0, 0, 0], ray }).ok).toBe(true);
});

test("weak infeasibility, pinched bounds and clashing equations are not strong feasibility", () => {
  // [x 1; 1 0] comes ever nearer to the cone.
  expect(testStrongFeasibility({ c: [0], G: [[1], [0], [0]], h: [0, 1, 0], cones: [matrices(2)] }).status).toBe(
    "reducible",
  );
  expect(testStrongFeasibility({ c: [1, 1], A: [[1, 1]], rowUpper: 0, lower: 0 }).status).toBe("reducible");
  expect(testStrongFeasibility({ c: [1], A: [[1], [1]], rowLower: [1, 2], rowUpper: [1, 2] }).status).toBe(
    "infeasible",
  );
  expect(testStrongFeasibility(EXAMPLE, { timeLimit: 0 }).status).toBe("undecided");
});
