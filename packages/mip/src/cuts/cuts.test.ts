import { Run, toCanonical, toSettings } from "@opt/core/internal";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { Ledger } from "../ledger.js";
import { toProgram } from "../program.js";
import { dot, enumerate, list, lotSizing, pointsOf, smallProgram } from "../programs.fixtures.js";
import { bestRounding, efficacy, liftedCover, roundedBy } from "./knapsack.js";
import { strengthen } from "./rounds.js";

function cutRounds(problem) {
  const canonical = toCanonical(problem);
  const ledger = new Ledger(canonical, new Run("test", toSettings({}), Infinity), 0);
  const bounds = [];
  return { bounds, root: strengthen(toProgram(canonical), [], ledger, 30, ({ bound }) => bounds.push(bound) < 0) };
}

test.each([
  ["rounding", bestRounding, 3, true],
  ["a lifted cover", liftedCover, 1, false],
  ["a lifted cover with a continuous part", liftedCover, 1, true],
])("%s holds at every integer point of a knapsack", (_, separate, widest, isMixed) => {
  let separating = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const u = list(widest > 1 ? 4 : 7, () => random.integer(1, widest));
    const a = u.map(() => random.integer(1, 30) * (random.chance(0.2) ? -1 : 1));
    const t = u.map((most) => (random.chance(0.3) ? most * random.uniform() : random.integer(0, most)));
    const row = { a, t, u, b: Math.ceil(dot(a, t)), s: 0, sSquared: Number(isMixed) };
    const cut = separate(row);
    if (!cut) continue;
    if (efficacy(row, cut) > 0) separating++;
    const excesses = [
      ...pointsOf(
        u.map(() => 0),
        u,
      ),
    ].map((point) => {
      const s = Math.max(0, dot(a, point) - row.b);
      return s > 0 && !isMixed ? -1 : dot(cut.g, point) - cut.h * s - cut.side;
    });
    expect(Math.max(...excesses)).toBeLessThan(1e-9);
  }
  expect(separating).toBeGreaterThan(100);
});

test("rounding t − s ≤ 2.5 gives t − 2s ≤ 2", () => {
  expect(roundedBy({ a: [1], t: [2.5], u: [9], b: 2.5, s: 0, sSquared: 1 }, 1, [])).toEqual({ g: [1], h: 2, side: 2 });
});

test("lifting gives a heavy item outside the cover the coefficient 2", () => {
  const row = { a: [5, 5, 5, 11], t: [0.9, 0.9, 0.9, 0], u: [1, 1, 1, 1], b: 14, s: 0, sSquared: 0 };
  expect(liftedCover(row)).toEqual({ g: [1, 1, 1, 2], h: 0, side: 2 });
});

test("no mixed-integer point violates a cut of the rounds", () => {
  let checked = 0;
  for (let seed = 0; seed < 60; seed++) {
    const problem = smallProgram(new Random(seed), 3, 2);
    const { root } = cutRounds(problem);
    for (const { index, values, upper } of root.program?.rows.slice(problem.A.length) ?? []) {
      const c = problem.c.map((_, j) => values[index.indexOf(j)] ?? 0);
      expect(enumerate({ ...problem, sense: "maximize", c, offset: 0 })).toBeLessThan(upper + 1e-7);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});

test("aggregation with variable bounds closes the gap of lot sizing", () => {
  const { problem, objective } = lotSizing(new Random(1), 25, 1000);
  const { bounds } = cutRounds(problem);
  expect(bounds[0]).toBeLessThan(0.3 * objective);
  expect(bounds.at(-1)).toBeGreaterThan(0.97 * objective);
  expect(bounds.at(-1)).toBeLessThan(objective + 1e-6);
});
