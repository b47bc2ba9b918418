import { toCanonical } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { minCostFlow, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { apply, columnsOf, dot, gaussian, largest, list, minus, newRun, norm } from "./algebra.fixtures.js";
import { addLowRankHessian } from "./low-rank.js";
import { toInexactPlan } from "./options.js";
import { InexactPath } from "./path.js";

const [M, N] = [10, 30];

/** Degenerate on both sides. */
function linear(random) {
  const A = gaussian(random, M, N);
  const b = apply(
    A,
    list(N, (j) => (j < M - 3 ? 1 + random.uniform() : 0)),
  );
  const c = minus(
    list(N, (j) => (j > M + 2 ? 1 + random.uniform() : 0)),
    apply(columnsOf(A), gaussian(random, 1, M)[0]),
  );
  return { c, A, rowLower: b, rowUpper: b, lower: 0 };
}
const diagonal = (random) => list(N, (i) => list(N, (j) => (i === j && i % 3 ? random.uniform() : 0)));
const coupled = (random) => gaussian(random, N, 3).map((row, _, V) => apply(V, row));
const PROBLEMS = {
  "an LP": linear,
  "a network": (random) => minCostFlow(random, 15, 50),
  "a QP with Q alone": (random) => ({ ...linear(random), Q: coupled(random) }),
  "a QP with V alone": (random) => addLowRankHessian(linear(random), gaussian(random, N, 3)),
  "a QP with V and a diagonal": (random) =>
    addLowRankHessian({ ...linear(random), Q: diagonal(random) }, gaussian(random, N, 3)),
  "a QP with V and Q": (random) => addLowRankHessian({ ...linear(random), Q: coupled(random) }, gaussian(random, N, 3)),
};

/** Runs to μ < 1e-7, and shows `check` each step with the state before and after it. */
function follow(problem, options, check, prepare) {
  return Heap.temporary((heap) => {
    const plan = toInexactPlan(options);
    const path = new InexactPath(heap, toCanonical(problem), plan, newRun());
    const { iterate, stepper, algebra } = path;
    const { rows, columns, bounds, point, fields, form } = iterate;
    const read = (array, length) => [...heap.viewF64(array, length)];
    const timesQ = (v) => {
      const product = list(columns, () => 0);
      for (let j = 0; form.Q && j < columns; j++)
        for (let k = form.Q.columnStart[j]; k < form.Q.columnStart[j + 1]; k++)
          product[form.Q.rowIndex[k]] += form.Q.values[k] * v[j];
      return product;
    };
    const state = () => ({
      measures: path.measure(),
      primal: [...read(iterate.rowResidual, rows), ...read(fields.boundResidual, bounds)],
      dual: read(fields.dualResidual, columns),
      t: read(point.t, bounds),
      z: read(point.z, bounds),
      deviation: read(stepper.deviation, columns),
    });
    path.start();
    prepare?.(heap, path);
    const first = state();
    let iterations = 0;
    for (let before = first; before.measures.mu > 1e-7; iterations++) {
      expect(stepper.step(before.measures, 1)).toBe(true);
      const after = state();
      const v = algebra.system ? read(algebra.system.correction, columns) : list(columns, () => 0);
      const [dt, dz] = [read(stepper.direction.t, bounds), read(stepper.direction.z, bounds)];
      check?.({ first, before, after, dt, dz, v, timesQ, plan, path });
      before = after;
    }
    return { iterations, innerSteps: algebra.inner.steps };
  });
}

function checkInvariants({ first, before, after, dt, dz, v, timesQ, plan, path }) {
  const { eta, centring: sigma, length: alpha, misses } = path.stepper;
  const { lowers, Q } = path.iterate.form;
  const [mu, next, n, gamma] = [before.measures.mu, after.measures.mu, dt.length, plan.width];
  expect(misses).toBe(0);

  // The residuals stay on their line, but for a deviation in the range of Q.
  expect(largest(minus(after.primal, first.primal, eta))).toBeLessThan(1e-9);
  const off = minus(minus(after.dual, first.dual, eta), timesQ(after.deviation));
  expect(largest(off.slice(0, lowers))).toBeLessThan(1e-7);
  // Free columns bear their proximal term too.
  expect(largest(off)).toBeLessThan(1e-4 * (1 + largest(first.dual)));

  // The products' equation misses by Z·v exactly, and that is small.
  const error = dt.map((_, k) => before.z[k] * (k < lowers ? v[k] : -v[k - lowers]));
  const achieved = dt.map((_, k) => before.z[k] * dt[k] + before.t[k] * dz[k] + before.t[k] * before.z[k] - sigma * mu);
  expect(largest(minus(achieved, error))).toBeLessThan(1e-8 * mu);
  expect(largest(error)).toBeLessThanOrEqual((gamma * sigma * mu) / 4);
  const tauQ = (Math.sqrt(1 + (1 - gamma / 2) * sigma) - 1) * Math.sqrt(n);
  expect(dot(v, timesQ(v))).toBeLessThanOrEqual(tauQ ** 2 * mu);
  if (plan.innerStop === "norm")
    expect(norm(error.map((p, k) => p / Math.sqrt(before.t[k] * before.z[k])))).toBeLessThan(
      (gamma * sigma * Math.sqrt(mu / n)) / 4,
    );
  if (path.algebra.system?.basic) expect(v.filter((vj, j) => vj && !path.algebra.system.basic.includes(j))).toEqual([]);

  const products = after.t.map((t, k) => (t * after.z[k]) / next);
  expect(Math.min(...products)).toBeGreaterThan((1 - gamma) * (1 - 1e-6));
  expect(dot(after.deviation, timesQ(after.deviation))).toBeLessThan(n * next * (1 + 1e-6));
  if (plan.steps === "short") {
    expect(alpha).toBe(1);
    expect(norm(products.map((product) => product - 1))).toBeLessThan(0.5);
    return;
  }
  expect(eta * path.stepper.firstMu).toBeLessThan(next * (1 + 1e-6));
  expect(next).toBeLessThan((1 - ((1 - 1.25 * sigma) * alpha) / 2) * mu);
  const secondOrder = largest(dt.map((change, k) => change * dz[k]));
  if (!Q)
    expect(alpha).toBeGreaterThanOrEqual(
      Math.min(1, (Math.min(gamma * sigma, 1 - 1.25 * sigma) * mu) / (4 * secondOrder)),
    );
}

test.each([
  ["an LP", {}],
  ["an LP", { width: 0.9, centring: 0.2, innerStop: "norm" }],
  ["an LP", { innerSolver: "steepest-descent" }],
  ["an LP", { innerSolver: "direct" }],
  ["an LP", { innerSolver: "corrected-direct" }],
  ["an LP", { preconditioner: "partial-update", drift: 10 }],
  ["an LP", { steps: "short" }],
  ["a network", {}],
  ["a network", { innerStop: "norm", innerStart: "scaled" }],
  ["a QP with Q alone", { drift: 10 }],
  ["a QP with V alone", { preconditioner: "basis" }],
  ["a QP with V and a diagonal", { preconditioner: "basis", innerStart: "scaled" }],
  ["a QP with V and a diagonal", { preconditioner: "basis", innerStop: "norm" }],
  ["a QP with V and a diagonal", { steps: "short" }],
  ["a QP with V and Q", { drift: 10, innerStart: "scaled" }],
])("every iteration on %s with %j keeps the papers' invariants", (name, options) => {
  let loosest = 0;
  const { iterations } = follow(PROBLEMS[name](new Random(1)), options, (step) => {
    checkInvariants(step);
    loosest = Math.max(loosest, largest(step.v));
  });
  expect(iterations).toBeLessThan(options.steps ? 800 : 60);
  // The solves really were inexact.
  if (!options.innerSolver?.endsWith("direct")) expect(loosest).toBeGreaterThan(1e-3);
});

test.each(["long", "short"])("from a feasible start, %s steps stay feasible", (steps) => {
  const A = gaussian(new Random(2), M, N);
  const ones = list(N, () => 1);
  const problem = { c: ones, A, rowLower: apply(A, ones), rowUpper: apply(A, ones), lower: 0 };
  const centre = (heap, { iterate: { point }, stepper }) => {
    for (const array of [point.x, point.t, point.z]) heap.viewF64(array, N).fill(1);
    stepper.eta = 0;
  };
  const check = (step) => {
    checkInvariants(step);
    expect(largest([...step.after.primal, ...step.after.dual])).toBeLessThan(1e-11);
  };
  expect(follow(problem, { steps }, check, centre).iterations).toBeGreaterThan(5);
});

test("testing the correction itself saves inner steps", () => {
  const [byEntries, byNorm] = ["correction", "norm"].map((innerStop) => follow(linear(new Random(3)), { innerStop }));
  expect(byEntries.innerSteps).toBeLessThan(byNorm.innerSteps);
});

test("the scaled inner start has a residual within Ψ√μ", () => {
  const problem = PROBLEMS["a QP with V and a diagonal"](new Random(4));
  const energies = [];
  // With ρ = 1 the preconditioner is H, so the first energy of a solve is ‖f(u⁰)‖² in the norm of H⁻¹.
  const listen = (_, { algebra: { inner } }) => {
    const solve = inner.solve.bind(inner);
    inner.solve = (system, g, solution, accepts) =>
      solve(system, g, solution, (energy) => energies.push(energy) && accepts(energy));
  };
  const check = ({ before, plan: { width }, path: { stepper } }) => {
    const [sigma, root] = [stepper.centring, Math.sqrt(1 - width)];
    const psi = (6.5 * N) / root + Math.sqrt(N * (1 - 2 * sigma + sigma ** 2 / (1 - width))) + Math.sqrt(N);
    expect(Math.sqrt(energies.splice(0)[0] / before.measures.mu)).toBeLessThan(psi);
  };
  follow(problem, { innerStart: "scaled", drift: 1, width: 0.5 }, check, listen);
});
