import { minCostFlow, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { fastGradient } from "./fast-gradient.js";
import { dualValue, excessOf, type FlowProblem, largest, sum } from "./graph.js";
import { interiorPoint } from "./interior-point.js";
import { FLOW_METHODS, type QuadraticFlowProblem, quadraticCostFlow } from "./solve.js";

function randomFlow(seed: number, quadratic: number): { input: QuadraticFlowProblem; problem: FlowProblem } {
  const { c, A, upper, rowLower: supplies } = minCostFlow(new Random(seed), 15, 60);
  const arcs = c.map((cost, j) => ({
    from: A.rowIndex[2 * j],
    to: A.rowIndex[2 * j + 1],
    capacity: upper[j],
    cost: cost - 30,
  }));
  const problem = {
    tail: Int32Array.from(arcs, ({ from }) => from),
    head: Int32Array.from(arcs, ({ to }) => to),
    capacity: Float64Array.from(upper),
    cost: Float64Array.from(arcs, ({ cost }) => cost),
    supply: Float64Array.from(supplies),
    quadratic,
  };
  return { input: { arcs, supplies, quadratic }, problem };
}

const twoArcs = (amount: number): QuadraticFlowProblem => ({
  arcs: [
    { from: 0, to: 1, capacity: 3, cost: 1 },
    { from: 0, to: 1, capacity: 9, cost: 2 },
    { from: 3, to: 3, capacity: 1, cost: 5 },
  ],
  supplies: [amount, -amount, 0, 0],
  quadratic: 1,
});

test.each(FLOW_METHODS)("%s evens out the marginal costs, up to the capacities", (method) => {
  for (const [amount, ...expected] of [
    [0, 0, 0],
    [3, 2, 1],
    [8, 3, 5],
    [12, 3, 9],
  ]) {
    const { status, flows } = quadraticCostFlow(twoArcs(amount), { method, gap: 1e-12 });
    expect(status).toBe("optimal");
    expect([...flows]).toEqual([...expected, 0].map((flow) => expect.closeTo(flow, 4)));
  }
  expect(quadraticCostFlow(twoArcs(13), { method })).toMatchObject({ status: "infeasible", cut: [0], imbalance: 1 });
});

test.each([0.1, 5, 100])("at a quadratic factor of %d the methods give feasible flows and agree", (quadratic) => {
  for (let seed = 0; seed < 8; seed++) {
    const { input, problem } = randomFlow(seed, quadratic);
    const results = FLOW_METHODS.map((method) => quadraticCostFlow(input, { method }));
    for (const { status, flows } of results) {
      expect(status).toBe("optimal");
      expect(largest(excessOf(problem, flows))).toBeLessThan(1e-11);
      expect(flows.every((flow, j) => flow >= 0 && flow <= problem.capacity[j])).toBe(true);
    }
    const [interior, gradient] = results;
    expect(Math.max(interior.lowerBound, gradient.lowerBound)).toBeLessThan(
      Math.min(interior.objective, gradient.objective) + 1e-9,
    );
    expect(interior.objective).toBeCloseTo(gradient.objective, 2);
  }
});

test("once the interior path is feasible, its gap is at most 2mμ", () => {
  const { problem } = randomFlow(1, 2);
  const m = problem.cost.length;
  let checked = 0;
  for (const { flows, potentials, mu } of interiorPoint(problem)) {
    if (mu < 1e-7) break;
    if (largest(excessOf(problem, flows)) > 1e-10) continue;
    const gap = sum(m, (j) => (problem.cost[j] + flows[j]) * flows[j]) - dualValue(problem, potentials, flows.slice());
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThanOrEqual(2 * m * mu * (1 + 1e-6));
    checked++;
  }
  expect(checked).toBeGreaterThan(3);
});

test("the fast gradient method's error is within 8L‖p* − p₀‖²/k²", () => {
  const { input, problem } = randomFlow(2, 0.05);
  const { potentials: best, objective } = quadraticCostFlow(input, { gap: 1e-11 });
  const ends = [...problem.tail, ...problem.head];
  const mean = sum(ends.length, (k) => best[ends[k]]) / ends.length;
  const squaredDistance = sum(ends.length, (k) => (best[ends[k]] - mean) ** 2) / problem.quadratic;
  const iterates = fastGradient(problem, new Float64Array(best.length));
  for (let k = 1; k <= 2000; k++) {
    const error = objective - dualValue(problem, iterates.next().value?.potentials ?? best, problem.cost.slice());
    expect(error).toBeLessThanOrEqual((16 * squaredDistance) / k ** 2);
  }
});

test("a stop on the gradient's norm still gives a feasible flow and a bound", () => {
  const { input } = randomFlow(3, 1);
  const rough = quadraticCostFlow(input, { method: "fast-gradient", gradientNorm: 0.5 });
  const { objective } = quadraticCostFlow(input);
  expect(rough.status).toBe("inaccurate");
  expect(rough.imbalance).toBeLessThan(1e-11);
  expect(rough.lowerBound).toBeLessThan(objective);
  expect(rough.objective).toBeGreaterThan(objective);
});

test("linear costs need the interior-point method, and bad input is named", () => {
  const linear = { ...twoArcs(5), quadratic: 0 };
  expect(quadraticCostFlow(linear).objective).toBeCloseTo(7, 6);
  expect(() => quadraticCostFlow(linear, { method: "fast-gradient" })).toThrow("quadratic must be positive");
  expect(() => quadraticCostFlow({ ...linear, supplies: [1, 0, 0, 0] })).toThrow("supplies must add up to 0");
  expect(() => quadraticCostFlow({ ...linear, supplies: [1, -1] })).toThrow("arcs[2].from must be a position");
});
