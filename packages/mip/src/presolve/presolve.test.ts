import { toCanonical } from "@opt/core/internal";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { toProgram, toRow } from "../program.js";
import { dot, list } from "../programs.fixtures.js";
import { commonDivisor, haveIntegerSolution } from "./divisors.js";
import { Domain } from "./domain.js";
import { presolve } from "./presolve.js";
import { probe } from "./probing.js";

const programOf = (problem) => toProgram(toCanonical(problem));
const FIXED_CHARGE = { c: [5, -1], A: [[-1e9, 1]], rowUpper: 0, lower: 0, upper: [1, 7], integer: [1, 0] };

test("a big-M constant shrinks to the bound that it stands for", () => {
  const [row] = presolve(programOf(FIXED_CHARGE), Infinity, () => false).rows;
  expect([...row.values, row.upper]).toEqual([-7, 1, 0]);
});

test("propagation rounds, follows chains and is undone", () => {
  const A = [
    [2, -3, 0],
    [0, 1, 1],
  ];
  const domain = new Domain(programOf({ c: [0, 0, 0], A, rowUpper: [0, 5], lower: 0, integer: [1, 1, 1] }));
  expect([domain.propagate(), ...domain.upper]).toEqual([true, 7, 5, 5]);
  const mark = domain.trail.length;
  expect([domain.tighten(0, 4, 9) && domain.propagate(), domain.lower[1], domain.upper[2]]).toEqual([true, 3, 2]);
  domain.backtrack(mark);
  expect([...domain.lower, ...domain.upper]).toEqual([0, 0, 0, 7, 5, 5]);
});

test("probing fixes what one value rules out, and finds variable bounds", () => {
  const clash = programOf({
    c: [0, 0],
    A: [
      [1, -1],
      [1, 1],
    ],
    rowUpper: [0, 1],
    lower: 0,
    upper: 1,
    integer: [1, 1],
  });
  const domain = new Domain(clash);
  probe(clash, domain);
  expect([...domain.upper]).toEqual([0, 1]);
  const program = programOf(FIXED_CHARGE);
  expect(probe(program, new Domain(program))).toEqual([{ column: 1, sign: 1, by: 0, slope: 7, constant: 0 }]);
});

test.each([
  [[12, -18, 0], 6],
  [[0.15, 0.1], 0.05],
  [[1 / 3, 2], 1 / 3],
  [[Math.PI, 1], 0],
  [[1, 1 + 1e-9], 0],
])("the common divisor of %j is %d", (values, divisor) => {
  expect(commonDivisor(Float64Array.from(values))).toBeCloseTo(divisor, 12);
});

test("equations are solvable in integers if one is planted, and not once a sum of them has the wrong remainder", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const draw = () => list(6, () => random.integer(1, 40));
    const [x, first, second] = [draw(), draw(), draw()];
    const third = draw().map((entry, j) => 7 * entry + first[j] + second[j]);
    const system = (error) =>
      [first, second, third].map((a, i) => {
        const side = dot(a, x) + (i === 2 ? error : 0);
        return toRow([...a.keys()], a, side, side);
      });
    expect([haveIntegerSolution(system(0)), haveIntegerSolution(system(random.integer(1, 6)))]).toEqual([true, false]);
  }
});
