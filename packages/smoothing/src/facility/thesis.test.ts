import { Heap } from "@opt/kernels";
import { type FacilityCosts, planarFacilities } from "@opt/problems";
import { expect, test } from "vitest";
import { ExcessiveGap } from "../methods/excessive-gap.js";
import { FacilityGame } from "./game.js";
import { toCostTable } from "./input.js";
import { facilityRelaxation } from "./solve.js";

/** The least of ⟨g, ·⟩ + μ·d over the simplex, by none of the solver's code. */
function smoothMinimum(g: Float64Array, mu: number, entropy: boolean): number {
  const sorted = g.toSorted();
  const least = sorted[0];
  if (entropy) return least - mu * Math.log(g.reduce((sum, a) => sum + Math.exp((least - a) / mu), 0) / g.length);
  let level = Infinity;
  for (let k = 0, sum = mu; k < g.length && sorted[k] < level; k++) {
    sum += sorted[k];
    level = sum / (k + 1);
  }
  return g.reduce((value, a) => value - Math.max(0, level - a) ** 2 / (2 * mu), level - mu / (2 * g.length));
}

/**
 * Asserts f_μP(x) ≤ ψ_μQ(u) at the start and after each step. Both dimensions must be even, so that nothing is padded.
 */
function expectExcessiveGap(problem: FacilityCosts, entropy: boolean, steps: number): void {
  const { openingCosts: f, serviceCosts: c } = problem;
  const [m, n] = [f.length, c[0].length];
  Heap.temporary((heap) => {
    const iteration = new ExcessiveGap(new FacilityGame(heap, toCostTable(problem), entropy));
    const [x, u] = [iteration.x, iteration.u].map((point) => heap.viewF64(point, m * n));
    const [row, column] = [new Float64Array(n), new Float64Array(m)];
    for (; iteration.steps <= steps; iteration.step()) {
      let [primal, dual] = [0, 0];
      for (let i = 0; i < m; i++) {
        for (let j = 0; j < n; j++) {
          row[j] = -f[i] * x[j * m + i];
          primal += c[i][j] * x[j * m + i];
        }
        primal -= smoothMinimum(row, iteration.dualSmoothing, entropy);
      }
      for (let j = 0; j < n; j++) {
        for (let i = 0; i < m; i++) column[i] = c[i][j] + f[i] * u[i * n + j];
        dual += smoothMinimum(column, iteration.primalSmoothing, entropy);
      }
      expect(primal).toBeLessThanOrEqual(dual);
    }
  });
}

test.each([
  [10, 42],
  [100, 29],
  [1000, 4],
])(
  "at n = 500 and f = √n/%d, a gap of 0.05 takes at most 1.5 times the published %d steps",
  (divisor, published) => {
    const problem = planarFacilities(500, divisor);
    const { status, iterations } = facilityRelaxation(problem, { gap: 0.05 });
    expect(status).toBe("optimal");
    expect(iterations).toBeLessThanOrEqual(1.5 * published);
    expectExcessiveGap(problem, false, iterations);
  },
  60_000,
);

test.each([false, true])("the inequality also holds for unequal costs and dimensions (entropy: %s)", (entropy) => {
  const { openingCosts, serviceCosts } = planarFacilities(40, 10);
  const problem = {
    openingCosts: openingCosts.slice(0, 18).map((f, i) => (f * i) / 9),
    serviceCosts: serviceCosts.slice(0, 18),
  };
  expectExcessiveGap(problem, entropy, 200);
});

test("at f = √n/1000, the other fast variants are within a factor of two of the published steps", () => {
  const problem = planarFacilities(500, 1000);
  for (const [method, prox, published] of [
    ["excessive-gap", "entropy", 50],
    ["truncated-averaging", "euclidean", 15],
    ["truncated-averaging", "entropy", 11],
  ] as const) {
    const { iterations } = facilityRelaxation(problem, { method, prox, gap: 0.05 });
    expect(Math.abs(Math.log(iterations / published))).toBeLessThan(Math.LN2);
  }
});
