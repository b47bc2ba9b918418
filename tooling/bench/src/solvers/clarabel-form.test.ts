import { existsSync } from "node:fs";
import type { Problem } from "@opt/all";
import { describe, expect, test } from "vitest";
import { BOUNDARY_POINTS, canonical } from "../cones.fixtures.js";
import { CVXJS, clarabelAdapter } from "./clarabel.js";
import { scsAdapter } from "./scs.js";
import { type Answer, NOT_TAKEN } from "./solver.js";

const ADAPTERS = [{ name: "scs", load: scsAdapter }];
if (existsSync(CVXJS)) ADAPTERS.push({ name: "clarabel", load: async () => clarabelAdapter() });

describe.each(ADAPTERS)("$name", ({ load }) => {
  async function answerTo(problem: Problem): Promise<Answer> {
    return (await (await load()).solve(canonical(problem), { timeLimit: 30, tolerance: 1e-8 }, "")).value;
  }

  test.each(BOUNDARY_POINTS)(
    "finds the boundary of a $cone.type cone, or does not take it",
    async ({ cone, s, edge }) => {
      const G = s.map((_, i) => [Number(i === edge)]);
      const answer = await answerTo({ c: [1], G, h: s.with(edge, s[edge] - 3), cones: [cone], upper: 10 });
      const found = { status: "optimal", objective: expect.closeTo(3, 5) };
      expect(answer).toMatchObject(cone.type === "semidefinite" ? { status: NOT_TAKEN } : found);
    },
  );

  test("maximises a quadratic with a constant, a range and a fixed variable", async () => {
    const Q = [
      [-2, -1],
      [-1, -2],
    ];
    const bounds = { rowLower: 0, rowUpper: 3, lower: [0, 1], upper: [Infinity, 1] };
    const { x, objective } = await answerTo({ sense: "max", Q, c: [10, 0], offset: 7, A: [[1, 1]], ...bounds });
    expect(x[0]).toBeCloseTo(2, 6);
    expect(objective).toBeCloseTo(20, 6);
  });
});
