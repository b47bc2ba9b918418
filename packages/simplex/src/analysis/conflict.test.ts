import { infeasibleLp, inOtherUnits, Random } from "@opt/problems";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findConflict, solveSimplex } from "../index.js";
import { draws } from "../vertex.fixtures.js";

function onlyOf({ A, c }, members) {
  const open = (length, none) => new Array(length).fill(none);
  const row = { lower: open(A.length, -Infinity), upper: open(A.length, Infinity) };
  const column = { lower: open(c.length, -Infinity), upper: open(c.length, Infinity) };
  for (const { kind, index, side, bound } of members) ({ row, column })[kind][side][index] = bound;
  return { A, c: c.map(() => 0), rowLower: row.lower, rowUpper: row.upper, ...column };
}

test("a conflict is infeasible, and feasible without any one member", () => {
  const property = fc.property(draws, ({ seed, ...shape }) => {
    const random = new Random(seed);
    const planted = infeasibleLp(random, shape);
    const { problem } = seed % 2 ? planted : inOtherUnits(planted, random, 3);
    const { status, members } = findConflict(problem);
    expect(status).toBe("irreducible");
    expect(solveSimplex(onlyOf(problem, members)).status).toBe("infeasible");
    for (const k of members.keys())
      expect(solveSimplex(onlyOf(problem, members.toSpliced(k, 1))).status).toBe("optimal");
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const named = ({ members }) => members.map(({ kind, name, side, bound }) => `${kind} ${name} ${side} ${bound}`);

test("members come by name, be they rows, bounds, crossed bounds or cone entries", () => {
  const plan = {
    c: [1, 1],
    A: [
      [1, 1],
      [1, -1],
    ],
    rowLower: [5, -9],
    upper: 2,
    rowNames: ["demand", "mix"],
    columnNames: ["a", "b"],
  };
  expect(named(findConflict(plan))).toEqual(["row demand lower 5", "column a upper 2", "column b upper 2"]);
  expect(named(findConflict({ ...plan, lower: [0, 3] }))).toEqual(["column b lower 3", "column b upper 2"]);
  const conic = { c: [0], Q: [[1]], upper: 1, G: [[1], [1]], h: [5, -2], cones: [{ type: "nonnegative", size: 2 }] };
  expect(named(findConflict(conic))).toEqual(["cone cone 1 lower 0", "column column 0 upper 1"]);
});

test("the status says what is known", () => {
  const { problem } = infeasibleLp(new Random(1), { rows: 20, columns: 20 });
  expect(findConflict(problem, { timeLimit: 0 })).toMatchObject({ status: "unknown", members: [] });
  const all = findConflict(problem).members.length;
  const early = findConflict(problem, { onProgress: ({ members }) => members > 2 * all });
  expect(early.status).toBe("reducible");
  expect(solveSimplex(onlyOf(problem, early.members)).status).toBe("infeasible");
  const half = { c: [1], lower: 0.4, upper: 0.6 };
  expect([findConflict(half).status, findConflict({ ...half, integer: [true] }).status]).toEqual([
    "feasible",
    "unknown",
  ]);
  expect(() => findConflict(half, { method: "ipm" })).toThrow(/options.method/);
});
