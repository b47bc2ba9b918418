import { minCostFlow, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { DEAR, norm, observe } from "../adaptive/observed.fixtures.js";
import { endgameRules } from "./rules.js";
import { modifyWeights } from "./weights.js";

const GAP = 0.1;
const capacitated = minCostFlow(new Random(4), 120, 500);
const uncapacitated = { ...capacitated, upper: undefined };

function run(problem) {
  const costs = { ...DEAR, factorization: 600 };
  return observe(problem, ({ form }) => endgameRules(form.lowers, GAP), { costs, byGap: true }).iterations;
}

test.each([
  ["without upper bounds", uncapacitated],
  ["with them", capacitated],
])("%s, only updated iterations near the end modify Θ, and all by one ratio", (_, problem) => {
  const iterations = run(problem);
  let modifications = 0;
  for (const [k, { chosen, gap, mu, before, exact, theta, stored, solves, trace }] of iterations.entries()) {
    expect(chosen === "direct").toBe(k < 2);
    if (k > 2 && gap < GAP && iterations[k - 1].mu > 10 * mu) expect(chosen).toBe("factorise");
    if (trace.overran) expect(solves.at(-1).theta).toEqual(exact);
    const modified = [...theta.keys()].filter((j) => theta[j] !== exact[j]);
    if (gap >= GAP || chosen !== "update") expect(modified).toEqual([]);
    for (const j of modified) {
      expect(theta[j] / before[j] / (theta[modified[0]] / before[modified[0]])).toBeCloseTo(1, 12);
      expect(stored[j]).toBe(theta[j]);
      expect(exact[j]).toBeGreaterThan(1);
      expect(Math.abs(exact[j] / theta[j] - 1)).toBeLessThanOrEqual(0.25);
    }
    modifications += modified.length;
  }
  expect(modifications).toBeGreaterThan(20);
});

test("directions meet Z̄Δx + XΔz = μe − Xz with a positive z̄, and miss it with z", () => {
  let worstWithZ = 0;
  for (const { solves, exact, mu } of run(uncapacitated)) {
    for (const { t, z, dx, dt, dz, aim, theta } of solves) {
      const perturbed = z.map((entry, j) => entry + t[j] * (1 / theta[j] - 1 / exact[j]));
      // The gap t is a variable of its own, and the part of Δt that mends its residual keeps z.
      const miss = (dual) =>
        norm(aim.map((entry, j) => dual[j] * dx[j] + z[j] * (dt[j] - dx[j]) + t[j] * dz[j] - entry)) / mu;
      expect(Math.min(...perturbed)).toBeGreaterThan(0);
      expect(miss(perturbed)).toBeLessThan(1e-8);
      worstWithZ = Math.max(worstWithZ, miss(z));
    }
  }
  expect(worstWithZ).toBeGreaterThan(1e-3);
});

test("κ is the mean ratio of the large weights, without its tails if they are scattered", () => {
  const modify = (theta) => {
    const modified = Float64Array.from(theta);
    return [modifyWeights(modified, new Float64Array(theta.length).fill(2)), [...modified]];
  };
  expect(modify([18, 22, 0.5])).toEqual([10, [20, 20, 0.5]]);
  expect(modify([0.1, 0.2])).toEqual([1, [0.1, 0.2]]);
  expect(modify([2, 18, 22, 19, 21, 20, 20, 10, 30, 900])).toEqual([10, [2, 20, 20, 20, 20, 20, 20, 10, 30, 900]]);
});

test("poor new factors lead to the hybrid one and then to direct solves, as do overruns twice running", () => {
  const follow = (traces) => {
    const rules = endgameRules(0);
    expect(rules.toleratesZeroPivot()).toBe(true);
    return traces.map((trace) => {
      rules.review({ overran: false, freshSteps: 1, ...trace });
      return rules.choose({ mu: 1, gap: 1e-9 }) === "direct" ? "direct" : rules.hybrid ? "hybrid" : "standard";
    });
  };
  expect(follow([4, 50, 49, 50].map((freshSteps) => ({ freshSteps })))).toEqual([
    "standard",
    "hybrid",
    "hybrid",
    "direct",
  ]);
  expect(follow([true, false, true, true].map((overran) => ({ overran })))).toEqual([
    "standard",
    "standard",
    "standard",
    "direct",
  ]);
});

test("a run on hybrid factors keeps every invariant", () => {
  const rules = ({ form }) => ({ ...endgameRules(form.lowers), hybrid: true });
  const { iterations } = observe(capacitated, rules, { costs: DEAR });
  expect(new Set(iterations.slice(2).map(({ chosen }) => chosen))).toEqual(new Set(["factorise", "update"]));
});
