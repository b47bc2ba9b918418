import type { CanonicalProblem } from "@opt/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isFeasible, listOf, slacks } from "../conic/conic.fixtures.js";
import { expectDamageToBeCaught } from "../damage.fixtures.js";
import { readProblem } from "../index.js";
import { readWithWarnings, thrownBy } from "../samples.fixtures.js";

const lp = (row: string, bounds = "z free"): string =>
  `Minimize\n 0 x + 0 y + 0 z\nst\n q: ${row}\nBounds\n x free\n y free\n ${bounds}\nEnd\n`;
const signed = (value: number): string => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`;

/** Irrational steps, so that no point lies on a boundary. */
const POINTS = Array.from({ length: 600 }, (_, k) =>
  [2, 3, 5].map((prime) => 8 * (((k + 1) * Math.sqrt(prime)) % 1) - 4),
);

function expectSet(problem: CanonicalProblem, holds: (x: number, y: number, z: number) => boolean): void {
  expect(POINTS.map((point) => isFeasible(problem, point))).toEqual(POINTS.map(([x, y, z]) => holds(x, y, z)));
}

test.each<[string, string, string, (x: number, y: number, z: number) => boolean]>([
  ["[ x^2 + y^2 ] - 2 x <= 3", "z free", "second-order", (x, y) => x * x + y * y - 2 * x <= 3],
  ["[ - x^2 ] / 2 + z >= 1", "z free", "rotated-second-order", (x, _, z) => z - (x * x) / 2 >= 1],
  ["4 >= [ x^2 + 2 x * y + y^2 ]", "z free", "second-order", (x, y) => Math.abs(x + y) <= 2],
  ["[ 1e-12 x^2 ] + x <= 1", "z free", "rotated-second-order", (x) => x <= 1],
  ["[ x^2 ] <= -1", "z free", "second-order", () => false],
  ["[ x^2 ] - 2 x <= -1", "z free", "zero", (x) => x === 1],
  ["[ x^2 + y^2 - z^2 ] <= 0", "z >= 0", "second-order", (x, y, z) => Math.hypot(x, y) <= z],
  ["[ x^2 - 4 z^2 ] <= -1", "-inf <= z <= 0", "second-order", (x, _, z) => Math.hypot(x, 1) <= -2 * z],
  ["[ x^2 - z^2 ] - 2 x - 2 z <= 0", "z >= -1", "second-order", (x, _, z) => Math.abs(x - 1) <= z + 1],
  ["[ x^2 - 3 y * z ] <= 0", "y >= 0", "rotated-second-order", (x, y, z) => y >= 0 && z >= 0 && x * x <= 3 * y * z],
  ["[ y * z ] >= 2", "y >= 0", "rotated-second-order", (_, y, z) => y >= 0 && y * z >= 2],
  [
    "[ y * z ] - y + z >= 2",
    "y >= -1\n z >= 1",
    "rotated-second-order",
    (_, y, z) => y >= -1 && z >= 1 && y * z - y + z >= 2,
  ],
])("%s with %s is a %s cone", (row, bounds, type, holds) => {
  const problem = readProblem(lp(row, bounds));
  expect([problem.A.rows, problem.c.length, problem.cones?.map((cone) => cone.type)]).toEqual([0, 3, [type]]);
  expectSet(problem, holds);
});

test("any semidefinite matrix, of any rank and scaling, gives the same set", () => {
  const vector = listOf(fc.integer({ min: -3, max: 3 }), 3);
  const units = listOf(fc.constantFrom(1, 0.1, 1e3), 3);
  const property = fc.property(
    fc.array(vector, { maxLength: 4 }),
    units,
    vector,
    fc.integer({ min: -2, max: 30 }),
    (B, unit, a, b) => {
      const rows = B.map((row) => row.map((entry, j) => entry * unit[j]));
      const terms = rows.flatMap((row) =>
        row.flatMap((u, i) => row.map((v, j) => `${signed(u * v)} ${"xyz"[i]} * ${"xyz"[j]}`)),
      );
      const text = lp(
        `[ ${terms.join(" ")} ] ${a.map((value, j) => `${signed(value)} ${"xyz"[j]}`).join(" ")} <= ${b}`,
      );
      const dot = (u: number[], x: number[]): number => u[0] * x[0] + u[1] * x[1] + u[2] * x[2];
      expectSet(readProblem(text), (...x) => rows.reduce((sum, row) => sum + dot(row, x) ** 2, dot(a, x)) <= b);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 200 });
});

test("a large singular matrix keeps its sparsity", () => {
  // Σ (x₀ − xₖ)², which fills in completely if x₀ goes first.
  const n = 3000;
  const terms = Array.from({ length: n }, (_, k) => `x0^2 - 2 x0 * x${k + 1} + x${k + 1}^2`);
  const { G, cones } = readProblem(`Minimize\n x0\nst\n [ ${terms.join("\n + ")} ] <= 1\nEnd`);
  expect(cones).toEqual([{ type: "second-order", size: n + 1 }]);
  expect(G?.values.length).toBeLessThan(3 * n);
});

test("a singular matrix that was printed with too few digits is taken, with a warning", () => {
  const problem = readWithWarnings(lp("[ 0.333333333 x^2 + 2 x * y + 3 y^2 ] <= 1"));
  expect(problem.warnings).toEqual([expect.stringContaining("convex only up to rounding")]);
  expectSet(problem, (x, y) => (x + 3 * y) ** 2 <= 3);
});

test("the other rows keep their order and names", () => {
  const problem = readProblem(lp("x >= 1\n [ x^2 ] <= 4\n [ x * y - y * x ] + y <= 2"));
  expect([problem.rowNames, [...problem.rowUpper]]).toEqual([
    ["q", "c3"],
    [Infinity, 2],
  ]);
});

test.each([
  ["[ x^2 ] = 1", "z free", "is an equation"],
  ["1 <= [ x^2 ] <= 2", "z free", "has two bounds"],
  ["[ x^2 ] >= 1", "z free", "is not concave"],
  ["[ x^2 + 3 x * y + y^2 ] <= 1", "z free", "is not convex"],
  ["[ x^2 - 1e-12 y^2 ] <= 1", "z free", "is not convex"],
  ["[ x^2 - z^2 ] <= 0", "z >= -1", "is not convex"],
  ["[ x^2 - z^2 ] <= 1", "z >= 0", "is not convex"],
  ["[ x^2 - z^2 ] + y <= 0", "z >= 0", "is not convex"],
  ["[ x^2 - y * z ] <= 0", "z >= 0", "is not convex"],
  ["[ x^2 + y * z ] <= 0", "y >= 0", "is not convex"],
  ["[ x^2 - y^2 - z^2 ] <= 0", "y >= 0", "is not convex"],
])("%s with %s is refused", (row, bounds, reason) => {
  expect(thrownBy(() => readProblem(lp(row, bounds)))).toMatchObject({
    feature: "non-convex quadratic constraints",
    message: expect.stringContaining(`row "q" ${reason}`),
  });
});

describe("MPS", () => {
  const mps = (sections: string): string =>
    `ROWS\n N cost\n L q\nCOLUMNS\n x q 1\n y cost 1\n z cost 1\nRHS\n b q 5\nBOUNDS\n FR b x\n FR b y\n FR b z\n${sections}ENDATA\n`;
  const QCMATRIX = "QCMATRIX q\n x x 2\n x y 1\n y x 1\n y y 3\n";

  test.each([QCMATRIX, "QSECTION q\n x x 4\n y x 2\n y y 6\n"])("%j", (section) => {
    expectSet(readProblem(mps(section)), (x, y) => 2 * x * x + 2 * x * y + 3 * y * y + x <= 5);
  });

  test.each([
    ["0.0 QUAD", { type: "second-order", size: 3 }, [3, 1, 2]],
    ["RQUAD", { type: "rotated-second-order", size: 3 }, [3, 1, 2]],
    ["0.0 PEXP", { type: "exponential" }, [2, 1, 3]],
    ["0.25 DPOW", { type: "dual-power", alpha: 0.25 }, [3, 1, 2]],
  ])("CSECTION k %s", (heading, cone, expected) => {
    const problem = readProblem(mps(`CSECTION k ${heading}\n z\n x\n y\n`));
    expect([problem.cones, slacks(problem, [1, 2, 3])]).toEqual([[cone], expected]);
  });

  test("any damage gives a typed error or a valid problem", () => {
    expectDamageToBeCaught(mps(`${QCMATRIX}CSECTION k 0.5 PPOW\n z\n x\n y\n`));
  });
});

test("any damage to an LP file gives a typed error or a valid problem", () => {
  expectDamageToBeCaught(lp("[ 2 x^2 + 1 x * y + 3 y^2 - 1 z^2 ] + 2 x <= -4\n [ 1 x^2 ] - 1 y <= 1", "z >= 0"));
});
