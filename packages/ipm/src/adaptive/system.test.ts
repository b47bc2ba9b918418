import { minCostFlow, optimalLp, Random, transshipmentLp } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { solveIpm } from "../ipm.js";
import { DEAR, norm, observe } from "./observed.fixtures.js";
import { adaptiveRules } from "./rules.js";

const network = () => minCostFlow(new Random(1), 80, 400);
const rules = () => adaptiveRules();

describe.each([
  ["a network, which has a dependent row", network()],
  ["a network with few sources", transshipmentLp(new Random(2), 100, 400)],
  ["every kind of bound", optimalLp(new Random(3), { rows: 40, columns: 90 }).problem],
])("on %s", (_, problem) => {
  test.each([{}, { byGap: true }, { byColumnNorm: true }])("each iteration follows the paper, with %j", (strategy) => {
    const { iterations, result, counts, A } = observe(problem, rules, { costs: DEAR, ...strategy });
    const columnNorm = (j) => A.values.subarray(A.columnStart[j], A.columnStart[j + 1]).reduce((s, a) => s + a * a, 0);
    let [overruns, ended] = [0, false];
    for (const [k, { chosen, trace, gap, wantsFactor, rank, before, exact, theta, stored }] of iterations.entries()) {
      ended ||= k >= 2 && (gap < 1e-6 || overruns >= 2);
      expect(chosen).toBe(k < 2 || ended ? "direct" : wantsFactor ? "factorise" : "update");
      expect(theta).toEqual(exact);
      if (trace.overran) overruns++;
      if (chosen !== "update") {
        expect(stored).toEqual(exact);
        continue;
      }
      const score = exact.map(
        (entry, j) => Math.abs(entry - before[j]) * (strategy.byColumnNorm ? columnNorm(j) : +!!columnNorm(j)),
      );
      const top = [...score.keys()].sort((a, b) => score[b] - score[a]).slice(0, rank);
      expect(stored).toEqual(before.map((entry, j) => (top.includes(j) && score[j] > 0 ? exact[j] : entry)));
    }
    expect(iterations.filter(({ chosen }) => chosen === "update").length).toBeGreaterThan(1);
    expect(counts.factorizations).toBe(iterations.filter(({ trace }) => trace.fresh).length);
    expect(counts.factorizations).toBeLessThan(iterations.length);
    expect(result.iterations).toBeLessThanOrEqual(solveIpm(problem, { presolve: false }).iterations + 4);
  });
});

test("a shift changes no product t∘z by more than a third of μ, and saves steps", () => {
  const [shifted, plain] = [false, true].map((byGap) => observe(network(), rules, { costs: DEAR, byGap }));
  const errors = shifted.iterations.flatMap(({ solves, mu }) =>
    solves.map(({ t, z, dt, dz, aim }) =>
      norm(t.map((_, k) => (z[k] * dt[k] + t[k] * dz[k] - aim[k]) / Math.sqrt(mu * t[k] * z[k]))),
    ),
  );
  expect(Math.max(...errors)).toBeGreaterThan(0.05);
  expect(Math.max(...errors)).toBeLessThan(0.3 * Math.SQRT2);
  const cost = ({ counts }) => DEAR.factorization * counts.factorizations + counts.cgSteps;
  expect(cost(shifted)).toBeLessThan(cost(plain));
});

test.each([
  ["a new factor", { renew: true }, "factorise"],
  ["an update of every column", { updates: 400, costs: { ...DEAR, update: 1e-3 } }, "update"],
])("after %s a solve takes one step", (_, strategy, expected) => {
  const { chosen, trace } = observe(network(), rules, { costs: DEAR, byGap: true, ...strategy }).iterations[2];
  expect(chosen).toBe(expected);
  expect(trace.steps).toBe(trace.solves);
});

test("a frozen factor keeps its weights", () => {
  const { iterations, counts } = observe(network(), rules, { costs: DEAR, updates: 0 });
  const frozen = iterations.filter(({ chosen }) => chosen === "update");
  expect([frozen.length > 1, counts.updates]).toEqual([true, 0]);
  for (const { before, stored } of frozen) expect(stored).toEqual(before);
});

test("an overrun restarts with a new factor, and the second ends conjugate gradients", () => {
  const costs = { factorization: 6, step: 1, update: 1e-3 };
  const { iterations } = observe(network(), rules, { costs, byGap: true, updates: 1 });
  const overruns = iterations.filter(({ trace }) => trace.overran);
  expect(overruns.map(({ chosen, trace }) => [chosen, trace.fresh])).toEqual([
    ["update", true],
    ["update", true],
  ]);
  const later = iterations.slice(iterations.indexOf(overruns[1]) + 1);
  expect(new Set(later.map(({ chosen }) => chosen))).toEqual(new Set(["direct"]));
});
