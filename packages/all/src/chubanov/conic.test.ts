import { type ChubanovOptions, findInteriorPoint, solveChubanov } from "@opt/chubanov";
import { type Cone, type Problem, UnsupportedError, verify } from "@opt/core";
import { solveIpm } from "@opt/ipm";
import {
  infeasibleConic,
  optimalInequalityForm,
  optimalLp,
  optimalStandardForm,
  Random,
  randomWideMatrix,
  unboundedConic,
} from "@opt/problems";
import { describe, expect, test } from "vitest";

const ROUND: Cone[] = [
  { type: "second-order", size: 3 },
  { type: "rotated-second-order", size: 4 },
];
const MIXED: Cone[] = [{ type: "semidefinite", order: 4 }, ROUND[0], { type: "nonnegative", size: 2 }];

function agrees(problem: Problem, options: ChubanovOptions): void {
  const [ours, reference] = [solveChubanov(problem, options), solveIpm(problem)];
  expect(ours).toMatchObject({ status: reference.status, method: options.method });
  expect(verify(problem, ours).failures).toEqual([]);
  expect(ours.objective).toBeCloseTo(reference.objective, 5);
}

describe.each<[ChubanovOptions, Cone[]]>([
  [{ method: "chubanov-socp" }, ROUND],
  [{ method: "chubanov-sdp" }, MIXED],
  [{ method: "chubanov-sdp", model: "primal" }, MIXED],
  [{ method: "chubanov-sdp", model: "dual" }, MIXED],
])("%j agrees with ipm", (options, cones) => {
  test.each([optimalInequalityForm, optimalStandardForm, infeasibleConic, unboundedConic])("on %o", (make) => {
    for (const seed of [1, 2, 3]) agrees(make(new Random(seed), cones, 2).problem, options);
  });

  test("on a maximisation with an equation, and on equations that clash", () => {
    const ball = {
      G: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      h: [5, 0, 0],
      cones: [ROUND[0]],
    };
    const presolve = false;
    agrees(
      { ...ball, sense: "maximize", c: [1, 2], offset: 4, A: [[1, 0]], rowLower: 3, rowUpper: 3 },
      { ...options, presolve },
    );
    agrees(
      {
        ...ball,
        c: [1, 2],
        A: [
          [1, 1],
          [2, 2],
        ],
        rowLower: [1, 3],
        rowUpper: [1, 3],
      },
      { ...options, presolve },
    );
    agrees(
      {
        c: [1, 1],
        A: [
          [1, 1],
          [1, -1],
        ],
        rowLower: [2, 0],
        rowUpper: [2, 0],
      },
      { ...options, presolve },
    );
    agrees({ c: [1, -1], lower: [0, -Infinity] }, { ...options, presolve });
  });

  test("or stops when told to", () => {
    const { problem } = optimalStandardForm(new Random(1), cones, 3);
    expect(solveChubanov(problem, { ...options, maxIterations: 9 })).toMatchObject({
      status: "iteration-limit",
      iterations: 9,
    });
    expect(solveChubanov(problem, { ...options, onProgress: ({ iteration }) => iteration < 20 }).status).toBe(
      "cancelled",
    );
  });
});

test("linear programs are solved by chubanov-sdp and chubanov-lp", () => {
  for (const seed of [1, 2, 3, 4]) {
    const { problem } = optimalLp(new Random(seed), { rows: 4, columns: 5 });
    for (const method of ["chubanov-sdp", "chubanov-lp"] as const) agrees(problem, { method });
  }
});

test("a method says what it cannot take", () => {
  const { problem } = optimalStandardForm(new Random(1), MIXED, 2);
  expect(() => solveChubanov(problem, { method: "chubanov-socp" })).toThrow(/no semidefinite cone/);
  expect(() => solveChubanov({ c: [1], Q: [[1]] })).toThrow(UnsupportedError);
  expect(() => solveChubanov(problem, { method: "chubanov-socp", model: "dual" })).toThrow(/options.model/);
});

test.each([5, 25])("Zhang and Roos's verdicts on %d rows are those of ipm", (rows) => {
  for (let seed = 1; seed <= 20; seed++) {
    const A = randomWideMatrix(new Random(seed), rows);
    const reference = solveIpm({ c: A[0].map(() => 0), A, rowLower: 0, rowUpper: 0, lower: 1 }).status;
    const { status } = findInteriorPoint(A, { type: "nonnegative", size: 2 * rows });
    expect(status).toBe(reference === "optimal" ? "interior" : "alternative");
  }
});
