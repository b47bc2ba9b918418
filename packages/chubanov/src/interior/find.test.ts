import { type Cone, InputError } from "@opt/core";
import {
  infeasibleSystem,
  Random,
  randomWideMatrix,
  stronglyFeasibleSystem,
  weaklyFeasibleSystem,
} from "@opt/problems";
import { assert, describe, expect, test } from "vitest";
import { Space } from "../frame/space.js";
import { dot, maxNorm, mix } from "../frame/vectors.js";
import { emptySystem, lorentz, matrices, normals, orthant, rotated, thinSystem } from "../systems.fixtures.js";
import { findInteriorPoint } from "./find.js";
import type { InteriorOptions, InteriorProgress, InteriorResult } from "./types.js";
import { verifyInteriorPoint } from "./verify.js";

function checked(
  { A, cones }: { A: (number[] | Float64Array)[]; cones: Cone[] },
  options: InteriorOptions = {},
): InteriorResult {
  const result = findInteriorPoint(A, cones, options);
  expect(verifyInteriorPoint(A, cones, result, options).failures).toEqual([]);
  return result;
}

const transposed = (A: Float64Array[]): number[][] => Array.from(A[0], (_, j) => A.map((row) => row[j]));

const MIXED = [matrices(4), lorentz(3), orthant(2), rotated(3)];
const ROUND = [lorentz(3), orthant(2), rotated(4), lorentz(1), lorentz(2)];
const VARIANTS: [InteriorOptions, Cone[]][] = [
  [{}, MIXED],
  [{ procedure: "von-neumann" }, MIXED],
  [{ ledger: "determinant" }, MIXED],
  [{ procedure: "smooth-perceptron", cut: "adaptive" }, MIXED],
  [{ method: "kanoh-yoshise" }, [orthant(14)]],
  [{ method: "kitahara-tsuchiya" }, ROUND],
  [{ method: "kitahara-tsuchiya", cut: "all" }, ROUND],
  [{ method: "zhang-roos" }, MIXED],
  [{}, [orthant(14)]],
  [{ threshold: 0.5 }, [orthant(14)]],
  [{ threshold: 0.5, cut: "fixed", stepSize: 0.5 }, [orthant(14)]],
  [{ threshold: 0.5, cut: "fixed", procedure: "von-neumann" }, [orthant(14)]],
];

describe.each(VARIANTS)("%j on %j", (options, cones) => {
  const space = new Space(cones);

  test.each([1, 2, 3])("reaches each of the three verdicts (seed %d)", (seed) => {
    const random = new Random(seed);
    const thin = thinSystem(random, cones, 6, 1e-6);
    const { status, x, rounds } = checked(thin, options);
    assert(status === "interior" && x);
    expect(rounds).toBeGreaterThan(1);
    expect(space.leastEigenvalue(x)).toBeGreaterThan(0);
    for (const row of thin.A) expect(Math.abs(dot(row, x))).toBeLessThan(1e-13);

    const empty = checked(emptySystem(random, cones, 6, 1e-4), { ...options, epsilon: 0 });
    expect(empty.status).toBe("alternative");
    expect(space.leastEigenvalue(empty.certificate as Float64Array)).toBeGreaterThan(-1e-14);

    expect(["alternative", "no-eps-interior"]).toContain(checked(thinSystem(random, cones, 6, 0), options).status);
    const narrow = checked(thinSystem(random, cones, 6, 1e-10), { ...options, epsilon: 1e-4 });
    expect(narrow.status).toBe("no-eps-interior");
    expect(narrow.width).toBeGreaterThan(1e-10 / 3);
  });

  test("decides Ax = b, and the range with and without b", () => {
    const random = new Random(4);
    const { A } = emptySystem(random, cones, 5, 1e-3);
    const b = A.map((row) => 7 * dot(row, space.identity));
    const { x } = checked({ A, cones }, { ...options, b });
    for (const [i, row] of A.entries()) expect(dot(row, x as Float64Array)).toBeCloseTo(b[i], 9);
    expect(checked({ A, cones }, { ...options, epsilon: 0, b: b.map((entry) => -entry) }).status).toBe("alternative");

    const columns = (rows: Float64Array[]) =>
      transposed(rows.map((row) => row.map((entry, i) => entry / space.weights[i])));
    const range = { ...options, subspace: "range", epsilon: 0 } as const;
    expect(checked({ A: columns(A), cones }, range).status).toBe("interior");
    const across = { A: columns(thinSystem(random, cones, 5, 1e-2).A), cones };
    expect(checked(across, range).status).toBe("alternative");
    const w = normals(random, 5);
    const shift = across.A.map((row, i) => 1e-3 * space.identity[i] - dot(Float64Array.from(row), w));
    const shifted = checked(across, { ...range, b: shift });
    expect(shifted.status).toBe("interior");
    expect(shifted.weights).toHaveLength(5);
    expect(checked(across, { ...range, b: shift.map((entry) => -entry) }).status).toBe("alternative");
  });
});

describe("the families of Kanoh and Yoshise", () => {
  test.each([
    [1e-50, 1, 1, 1],
    [1e-100, 1, 100, 180],
    [1e-150, 3, 4, 73],
    [1e-200, 4, 350, 480],
    [1e-250, 6, 140, 220],
  ])("determinant %d at n = 50 takes the published %d rounds", (determinant, rounds, fewest, most) => {
    const result = checked(stronglyFeasibleSystem(new Random(1), 50, 128, determinant));
    expect(result).toMatchObject({ status: "interior", rounds });
    expect(result.iterations).toBeGreaterThanOrEqual(fewest);
    expect(result.iterations).toBeLessThanOrEqual(most);
  });

  test.each(["trace", "determinant"] as const)(
    "no weakly feasible system is called interior with the %s ledger",
    (ledger) => {
      for (let seed = 1; seed <= 6; seed++) {
        expect(checked(weaklyFeasibleSystem(new Random(seed), 10, 6 * seed), { ledger }).status).not.toBe("interior");
      }
    },
  );

  test.each([1e-1, 1e-3, 1e-5])("a definite row with margin %d gives the alternative", (margin) => {
    expect(checked(infeasibleSystem(new Random(2), 16, 60, margin)).status).toBe("alternative");
  });
});

test("pure Mirror-Prox never rescales, and agrees with the method that does", () => {
  const statuses = Array.from({ length: 12 }, (_, seed) => {
    const system = { A: randomWideMatrix(new Random(seed), 25), cones: [orthant(50)] };
    const { status } = checked(system);
    expect(checked(system, { threshold: 0 })).toMatchObject({ status, rounds: 1 });
    return status;
  });
  expect(new Set(statuses)).toEqual(new Set(["interior", "alternative"]));
});

test.each<InteriorOptions>([{}, { threshold: 0.5 }, { threshold: 0.5, cut: "fixed" }])(
  "cuts that shrink every column in turn still end in the alternative: %j",
  (options) => {
    for (const seed of [111, 139, 159, 181]) {
      const system = { A: randomWideMatrix(new Random(seed), 2), cones: [orthant(4)] };
      expect(checked(system, options).status).toBe("alternative");
    }
  },
);

test("rows may be missing, zero, repeated or in any unit", () => {
  for (const method of ["kanoh-yoshise", "kitahara-tsuchiya", "zhang-roos"] as const) {
    const statusOf = (A: number[][], b?: number[]) => checked({ A, cones: [orthant(3)] }, { method, b }).status;
    expect(statusOf([])).toBe("interior");
    expect(statusOf([[0, 0, 0]])).toBe("interior");
    expect(
      statusOf([
        [1e200, -2e200, 0],
        [1, -2, 0],
        [0, 1e-200, -1e-200],
      ]),
    ).toBe("interior");
    expect(
      statusOf([
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]),
    ).toBe("alternative");
    expect(
      statusOf([
        [1, -1, 0],
        [1, -1, 1],
      ]),
    ).toBe("alternative");
    expect(
      statusOf(
        [
          [1, -1, 0],
          [1, -1, 0],
        ],
        [1, 2],
      ),
    ).toBe("alternative");
  }
});

test("progress shows each round's point and scaling, and limits end the search", () => {
  const system = thinSystem(new Random(1), MIXED, 6, 1e-6);
  const seen: InteriorProgress[] = [];
  const { rounds } = checked(system, { onProgress: (progress) => seen.push(progress) });
  expect(seen.map(({ round }) => round)).toEqual(Array.from({ length: rounds - 1 }, (_, k) => k + 1));
  for (const { point, toOriginal, toScaled } of seen) {
    for (const row of system.A) expect(Math.abs(dot(row, point))).toBeLessThan(1e-12);
    expect(maxNorm(mix(1, toOriginal(toScaled(system.x)), -1, system.x))).toBeLessThan(1e-9);
  }
  const stopped = (options: InteriorOptions) => findInteriorPoint(system.A, MIXED, options);
  expect(stopped({ onProgress: ({ round }) => round < 2 })).toMatchObject({ status: "cancelled", rounds: 2 });
  expect(stopped({ maxIterations: 5 })).toMatchObject({ status: "iteration-limit", iterations: 5 });
  expect(stopped({ timeLimit: 0 }).status).toBe("time-limit");
});

test("the checker refuses what is not a proof", () => {
  const passes = (A: number[][], answer: Parameters<typeof verifyInteriorPoint>[2], options = {}): boolean =>
    verifyInteriorPoint(A, orthant(3), answer, options).ok;
  expect(passes([[1, -1, 0]], { status: "interior", x: [1, 1, 1] })).toBe(true);
  for (const x of [[1, 1.001, 1], [1, 1, 0], [0, 0, 0], [1, 1, Number.NaN], undefined]) {
    expect(passes([[1, -1, 0]], { status: "interior", x })).toBe(false);
  }
  // Its residual is tiny, but no smaller than its distance from the boundary.
  expect(passes([[1, 0, 0]], { status: "interior", x: [1e-13, 1, 1] })).toBe(false);
  const A = [[1, 1, -1e-6]];
  expect(passes(A, { status: "alternative", weights: [1] })).toBe(false);
  expect(passes(A, { status: "alternative", weights: [0] })).toBe(false);
  expect(passes(A, { status: "no-eps-interior", weights: [1] })).toBe(false);
  expect(passes(A, { status: "no-eps-interior", weights: [1] }, { epsilon: 1e-6 })).toBe(true);
  expect(passes(A, { status: "no-eps-interior", weights: [1], certificate: [1, 1, 1] }, { epsilon: 1e-6 })).toBe(false);
  expect(passes([[1, 1, 1]], { status: "alternative", weights: [1] }, { b: [1] })).toBe(false);
  expect(passes(A, { status: "time-limit" })).toBe(false);
});

test.each<[RegExp, Cone[], InteriorOptions]>([
  [/^A must have 4 columns/, [orthant(4)], {}],
  [/^A must have 3 rows/, [orthant(3)], { subspace: "range" }],
  [/^cones\[0\]\.type/, [{ type: "exponential" }], {}],
  [/^cones must hold/, [], {}],
  [/^cones\[0\] is semidefinite/, [matrices(2)], { method: "kitahara-tsuchiya" }],
  [/^options.threshold does not apply/, [lorentz(3)], { method: "kitahara-tsuchiya", threshold: 0.5 }],
  [/^options.cut/, [lorentz(3)], { cut: "all" }],
  [/^options.b must have length 1/, [orthant(3)], { b: [1, 2] }],
  [/^options.epsilon/, [orthant(3)], { epsilon: Number.NaN }],
  [/^options.stepSize/, [orthant(3)], { stepSize: 2 }],
  [/^options.timeLimit/, [orthant(3)], { timeLimit: -1 }],
])("bad input: %s", (message, cones, options) => {
  const call = () => findInteriorPoint([[1, -1, 0]], cones, options);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
