import { InputError, LimitError } from "@opt/linalg";
import { Rational } from "@opt/linalg/exact";
import { assignmentLp, plantedSystem, Random } from "@opt/problems";
import { assert, expect, test } from "vitest";
import { type Equations, expectProof, sum } from "../systems.fixtures.js";
import type { NonnegativeSolutionOptions } from "../types.js";
import { findNonnegativeSolution } from "./find.js";

const KINDS = ["interior", "no interior", "infeasible"] as const;
const METHODS = ["vegh-zambelli", "basic-procedure", "matrix-projection"] as const;

function decide(
  equations: Equations,
  options: Omit<NonnegativeSolutionOptions, "upper"> = {},
  upper?: number | string,
) {
  const result = findNonnegativeSolution(equations.A, equations.b, { ...options, upper });
  expectProof(equations, result, upper);
  return result.status;
}

test.each(KINDS)("Végh and Zambelli decide a system with 300 columns: %s", { timeout: 120_000 }, (kind) => {
  expect(decide(plantedSystem(new Random(1), 300, kind))).toBe(kind === "infeasible" ? kind : "feasible");
});

test.each([...METHODS.map((method) => ({ method })), { rounded: true }])("%o proves every answer", (options) => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const n = random.integer(1, 8);
    const row = (): number[] => Array.from({ length: n }, () => (random.chance(0.6) ? random.nonzero(3) : 0));
    const A = Array.from({ length: random.integer(1, 5) }, row);
    const x = row().map((entry) => (seed % 2 ? Math.abs(entry) : entry));
    const b = A.map((entries) => sum(entries.map((entry, j) => entry * x[j])));
    const status = decide({ A, b }, options, seed % 3 ? undefined : 3);
    if (seed % 2) expect(status).toBe("feasible");
  }
});

test("the units of rows and columns do not matter", () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const { A, b } = plantedSystem(random, 14, KINDS[seed % 3]);
    const [rows, columns] = [b, A[0]].map((line) => line.map(() => random.integer(-20, 20)));
    const scaled = {
      A: A.map((row, i) => row.map((entry, j) => `${entry}e${rows[i] + columns[j]}`)),
      b: b.map((entry, i) => `${entry}e${rows[i]}`),
    };
    expect(decide(scaled)).toBe(seed % 3 === 2 ? "infeasible" : "feasible");
  }
});

test("later guesses reach solutions far outside the first box", () => {
  // x − y = 1 and x − (1 + 1e-8)y + s = 0, so y ≥ 1e8.
  const A = [
    [1, -1, 0],
    [1, -1.00000001, 1],
  ];
  expect(decide({ A, b: [1, 0] })).toBe("feasible");
  expect(decide({ A, b: [1, 0] }, { range: [1, 2] })).toBe("feasible");
});

test("equations that disagree in the seventeenth digit are infeasible", () => {
  const A = [
    [1, 0],
    [0, 1],
    [1, 1],
  ];
  expect(decide({ A, b: [0.1, 0.2, 0.3] })).toBe("feasible");
  expect(decide({ A, b: [0.1, 0.2, 0.1 + 0.2] })).toBe("infeasible");
});

test.each(METHODS)("%s decides a totally unimodular system in a box from its known range", (method) => {
  const { A, rowLower: b } = assignmentLp(new Random(1), 3);
  expect(decide({ A, b }, { method, range: [1 / 3, 1 / 3] }, "1/3")).toBe("feasible");
  expect(decide({ A, b }, { method, range: [1 / 10, 3 / 10] }, "3/10")).toBe("infeasible");
});

test("the ellipsoid method claims infeasibility only with a Farkas ray", () => {
  const method = "ellipsoid";
  expect(decide({ A: [[1, 2, -4, 3]], b: [5] }, { method }, 1)).toBe("feasible");
  expect(decide({ A: [[1, 2]], b: [-1] }, { method })).toBe("infeasible");
  expect(findNonnegativeSolution([[1, -1]], [1000], { method }).status).not.toBe("infeasible");
});

test("empty rows, columns and systems are decided", () => {
  expect(decide({ A: [[0, 0]], b: [0] })).toBe("feasible");
  expect(decide({ A: [[0, 0]], b: [1] })).toBe("infeasible");
  expect(decide({ A: [[1, 2]], b: [1] }, {}, 0)).toBe("infeasible");
  const result = findNonnegativeSolution({ rows: 0, columns: 1, rowIndex: [], columnIndex: [], values: [] }, []);
  assert(result.status === "feasible");
  expect(result.x).toEqual([Rational.ZERO]);
});

test("limits stop the search", () => {
  const { A, b } = plantedSystem(new Random(1), 40, "no interior");
  expect(findNonnegativeSolution(A, b, { maxIterations: 9 })).toMatchObject({
    status: "iteration-limit",
    iterations: 9,
  });
  expect(findNonnegativeSolution(A, b, { timeLimit: 0 }).status).toBe("time-limit");
  expect(() => findNonnegativeSolution([new Array(9000).fill(1)], [1])).toThrow(LimitError);
});

test.each<[unknown, unknown, RegExp]>([
  [[1, 2], {}, /b must have length 1/],
  [[Number.NaN], {}, /b\[0\]/],
  [[1], { method: "simplex" }, /options.method/],
  [[1], { upper: [1, -1] }, /options.upper\[1\] must be at least 0/],
  [[1], { range: [2, 1] }, /options.range/],
  [[1], { timelimit: 1 }, /did you mean timeLimit/],
])("bad input names its field: %j, %j", (b, options, message) => {
  const call = () => findNonnegativeSolution([[1, 1]], b as number[], options as NonnegativeSolutionOptions);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
