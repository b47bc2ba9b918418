import { assignmentLp, markovDecisionLp, Random } from "@opt/problems";
import { assert, expect, test } from "vitest";
import { exactDot } from "../exact/system.js";
import { boxOf } from "../geometry/boxes.js";
import { dot } from "../geometry/flat.js";
import { sum, systemOf, vertices } from "../systems.fixtures.js";
import { Work } from "../work.js";
import { Descent } from "./descent.js";
import { optimise } from "./solve.js";

const VARIANTS = [
  { literal: true, rounded: false },
  { literal: true, rounded: true },
  { literal: false, rounded: false },
];

test("the paper's Figure 1 starts at (1/6, 1/6) and ends at (1/3, 0)", () => {
  const system = systemOf({ A: [[1, 1]], b: ["1/3"] }, [-1, 1]);
  const states: number[][] = [];
  const descent = new Descent(system, boxOf(system, [1 / 4, 1]), Work.from({}), {
    literal: true,
    observe: (_, X, u) => states.push([...X, ...u]),
  });
  descent.level = 1 / 6;
  descent.run();
  for (const [k, entry] of [1 / 6, 1 / 6, 1 / 6, 1 / 6, 2, 2].entries()) expect(states[0][k]).toBeCloseTo(entry, 14);
  expect(descent.last?.[0]).toBeCloseTo(1 / 3, 14);
  expect(descent.deleted).toEqual([1]);
});

test.each(VARIANTS)("Lemma 3.1 and the counts of Theorem 3.1 hold with %o", ({ literal, rounded }) => {
  for (let seed = 0; seed < 2; seed++) {
    const { A, rowLower: b, c } = markovDecisionLp(new Random(seed), 3, 2);
    const costOf = (x: number[]): number => sum(x.map((entry, j) => entry * c[j]));
    const [optimum] = vertices({ A, b }).sort((x, y) => costOf(x) - costOf(y));
    const system = systemOf({ A, b }, c);
    let before: { weights: Float64Array; level: number; total: number } | undefined;
    let [halvings, updates] = [0, 0];
    const observe = ({ weights, live, level, lifted }: Descent, X: Float64Array, u: Float64Array): void => {
      const n = live.length;
      assert(optimum.every((entry, j) => entry <= weights[j]));
      assert(level >= costOf(optimum) - 1e-8 && level <= (before?.level ?? Infinity));
      const target = Float64Array.from(live, (j) => optimum[j] / weights[j]);
      for (let j = 0; j < n; j++) {
        const column = X.subarray(j * n, (j + 1) * n);
        const activity = (row: number[]): number => sum(live.map((k, i) => row[k] * weights[k] * column[i]));
        for (const [i, row] of A.entries()) assert.closeTo(activity(row), b[i], 1e-9);
        assert.isAtMost(activity(c), level + 1e-8);
        const offset = column.map((entry, i) => entry - target[i]);
        if (target[j] >= 0.5) assert.isAtLeast(u[j], dot(offset, offset) - 1e-9);
      }
      const old = before?.weights ?? weights;
      const changed = [...weights.keys()].filter((j) => weights[j] !== old[j]);
      for (const j of changed) {
        assert(weights[j] === old[j] / 2 || (weights[j] === 0 && old[j] < 2));
        if (literal && weights[j]) assert.equal(u[live.indexOf(j)], n);
      }
      halvings += changed.length;
      updates = changed.length ? 0 : updates + Number(lifted === 0);
      assert.isAtMost(updates, 8 * n * n + 1);
      if (before && !changed.length)
        assert.isAtLeast(before.total - sum(u), lifted / ((rounded ? 32 : 16) * n) - 1e-12);
      before = { weights: weights.slice(), level, total: sum(u) };
    };
    const { last } = new Descent(system, boxOf(system, [1, 30]), Work.from({ rounded }), { literal, observe }).run();
    for (const [j, entry] of optimum.entries()) expect(last?.[j]).toBeCloseTo(entry, 8);
    expect(halvings).toBeGreaterThan(10);
    expect(halvings).toBeLessThanOrEqual(6 * Math.ceil(Math.log2(60)));
  }
});

test.each(VARIANTS)("%o solves an assignment without the shortcut, from its known range", ({ literal, rounded }) => {
  const { A, rowLower: b, c } = assignmentLp(new Random(4), 4);
  const system = systemOf({ A, b }, c);
  const plain = optimise(system, Work.from({ rounded }), { literal, range: [1, 1] });
  const quick = optimise(system, Work.from({}), { shortcut: true });
  assert(plain?.status === "optimal" && quick?.status === "optimal");
  expect([plain.byShortcut, quick.byShortcut]).toEqual([false, true]);
  expect(exactDot(system.c, plain.x)).toEqual(exactDot(system.c, quick.x));
  expect(exactDot(system.b, plain.y)).toEqual(exactDot(system.c, plain.x));
});

test("a wrong range gives no wrong answer", () => {
  // Within [1, 4] the best point is (0, 2, 0), but the optimum is (1/100, 0, 0).
  const system = systemOf({ A: [[200, 1, 1]], b: [2] }, [1, 1, 3]);
  const proof = optimise(system, Work.from({}), { range: [1, 4] });
  assert(proof?.status === "optimal");
  expect(proof.x.map(String)).toEqual(["1/100", "0", "0"]);
});
