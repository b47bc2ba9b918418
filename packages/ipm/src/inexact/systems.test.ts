import { Heap } from "@opt/kernels";
import { pivotedQr, symmetricEigen, toSparse } from "@opt/linalg";
import { minCostFlow, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { putMatrices } from "../newton/system.js";
import { apply, columnsOf, dot, gaussian, largest, list, minus, norm, tableau, UNLIMITED } from "./algebra.fixtures.js";
import { BasisSystem } from "./basis-system.js";
import { InnerSolver } from "./inner.js";
import { PartialUpdate } from "./partial-update.js";
import { firstExit } from "./step-length.js";

const CONTEXT = { mu: 1, gap: 1, balance: 1 };

/** A system on A and Q, with its operators on plain arrays. */
function withSystem(A, Q, make, work) {
  Heap.temporary((heap) => {
    const [m, n] = [A.length, A[0].length];
    const matrices = putMatrices(heap, toSparse(A), Q && toSparse(Q));
    const system = make(heap, matrices);
    const read = (array, length) => [...heap.viewF64(array, length)];
    const through = (name) => (v) => {
      const out = heap.f64(m);
      system[name](heap.f64(v), out);
      return read(out, m);
    };
    const solve = (g, accepts, conjugate = true) => {
      const inner = new InnerSolver(heap, matrices, () => false, conjugate);
      const solution = { x: heap.f64(n), y: heap.f64(m) };
      inner.solve(system, heap.f64(g), solution, accepts);
      return { x: read(solution.x, n), y: read(solution.y, m), v: read(system.correction, n), steps: inner.steps };
    };
    const prepare = (weights) => system.prepare(heap.f64(weights), CONTEXT);
    const matrixOf = (operator) => list(m, (i) => operator(list(m, (k) => Number(i === k))));
    work({ system, prepare, solve, matrixOf, multiply: through("multiply"), precondition: through("precondition") });
  });
}

const basis = (heap, matrices) => new BasisSystem(heap, matrices, 1e-9);
const symmetrised = (W) => W.map((row, i) => row.map((entry, k) => (entry + W[k][i]) / 2));
const spectrum = (W) => symmetricEigen(symmetrised(W)).values;

function incidence(random, nodes, arcs) {
  const { rowIndex, columnIndex, values } = minCostFlow(random, nodes, arcs).A;
  const A = list(nodes, () => list(arcs, () => 0));
  for (const [k, i] of rowIndex.entries()) A[i][columnIndex[k]] = values[k];
  return A.slice(1);
}

describe.each([
  ["a Gaussian matrix", (random) => gaussian(random, 12, 36)],
  ["a network", (random) => incidence(random, 13, 36)],
])("the basis preconditioner on %s", (name, make) => {
  test.each([0, 6, 24])("bounds the spectrum with weights over %i orders of magnitude", (orders) => {
    const random = new Random(orders);
    const A = make(random);
    const weights = list(36, () => 10 ** (orders * random.uniform()));
    withSystem(A, undefined, basis, ({ system, prepare, multiply, matrixOf }) => {
      prepare(weights);
      const T = tableau(A, [...system.basic]);
      const bound = norm(T.map(norm)) ** 2;
      const values = spectrum(matrixOf(multiply));
      expect(values[0]).toBeGreaterThan(1 - 1e-9);
      expect(values.at(-1)).toBeLessThan(bound);
      if (name === "a network") expect(bound).toBeLessThan(12 * 36);
      // A column is spanned by the basic ones that are at least as heavy, which here means of a smaller s/x.
      for (const [j, column] of T.entries())
        for (const [i, k] of system.basic.entries())
          if (Math.abs(column[i]) > 1e-9) expect(weights[k]).toBeLessThanOrEqual(weights[j]);
    });
  });

  test.each([
    ["conjugate gradients", true, (kappa) => [2 * Math.sqrt(kappa), (Math.sqrt(kappa) + 1) / 2]],
    ["steepest descent", false, (kappa) => [Math.sqrt(kappa), (kappa + 1) / 2]],
  ])("makes %s converge at the rate (19)", (_, conjugate, constants) => {
    const random = new Random(1);
    withSystem(make(random), undefined, basis, ({ prepare, multiply, matrixOf, solve }) => {
      prepare(list(36, () => 10 ** (4 * random.uniform())));
      const values = spectrum(matrixOf(multiply));
      const [c, f] = constants(values.at(-1) / values[0]);
      const residuals = [];
      const accepts = (energy) => residuals.push(Math.sqrt(energy)) && Math.sqrt(energy) < 1e-8 * residuals[0];
      const { steps } = solve(gaussian(random, 1, 12)[0], accepts, conjugate);
      for (const [j, residual] of residuals.slice(0, steps + 1).entries())
        expect(residual).toBeLessThanOrEqual(c * (1 - 1 / f) ** j * residuals[0]);
      expect(steps <= 15).toBe(conjugate);
    });
  });
});

test("any basis gives a correction that restores the equations, and is zero off it", () => {
  const random = new Random(2);
  const [A, [g]] = [gaussian(random, 5, 12), gaussian(random, 1, 5)];
  withSystem(A, undefined, basis, ({ system, solve }) => {
    const order = random.permutation(12);
    system.choose(Int32Array.from(order));
    system.weigh(Float64Array.from(order, () => 0.5 + random.uniform()));
    let calls = 0;
    const { x, v } = solve(g, () => ++calls > 1);
    expect(largest(minus(apply(A, x), g))).toBeGreaterThan(1e-3);
    expect(largest(minus(apply(A, minus(x, v, -1)), g))).toBeLessThan(1e-12);
    expect(new Set([...v.keys()].filter((j) => v[j] !== 0))).toEqual(new Set(order.slice(0, 5)));
  });
});

test("a staircase whose greedy basis is exponentially bad is mended by exchanges", () => {
  const m = 40;
  const A = list(m, (i) => [
    ...list(m, (j) => (j === i ? 1 : j === i - 1 ? -3 : 0)),
    ...list(m, (j) => Number(j === i)),
  ]);
  withSystem(A, undefined, basis, ({ prepare, multiply, matrixOf }) => {
    prepare(list(2 * m, (j) => (j < m ? 1 : 2)));
    expect(spectrum(matrixOf(multiply)).at(-1)).toBeLessThan(1e5);
  });
});

describe.each([
  ["no Q", () => undefined],
  ["a Q that is not diagonal", (random) => gaussian(random, 20, 4).map((row, _, V) => apply(V, row))],
])("the partial update with %s", (_, makeQ) => {
  const lagging = (drift) => (heap, matrices) => new PartialUpdate(heap, matrices, UNLIMITED, drift);
  /** (Q + W)⁻¹Aᵀ by columns, and A times it. */
  function normal(A, Q, weights) {
    const qr = pivotedQr(list(20, (i) => list(20, (j) => (Q?.[i][j] ?? 0) + (i === j ? weights[j] : 0))));
    const lifted = A.map((row) => qr.solve(row));
    return { lifted, matrix: lifted.map((column) => apply(A, column)) };
  }

  test("refreshes only the weights that drift, by updates where they are few, and keeps κ ≤ ρ²", () => {
    const random = new Random(3);
    const [A, Q, drift] = [gaussian(random, 6, 20), makeQ(random), 2];
    withSystem(A, Q, lagging(drift), ({ system, prepare, precondition, matrixOf, solve }) => {
      let weights = list(20, () => 10 ** (2 * random.uniform()));
      for (let round = 0; round < 25; round++) {
        weights = weights.map((weight) => weight * Math.exp(0.25 * random.normal()));
        const wanted = Array.from(system.held, (old, j) =>
          Math.max(old / weights[j], weights[j] / old) > drift ? weights[j] : old,
        );
        prepare(weights);
        expect([...system.held]).toEqual(wanted);
        const [G, H] = [normal(A, Q, wanted).matrix, normal(A, Q, weights).matrix];
        for (const [i, row] of matrixOf(precondition).entries())
          expect(largest(apply(G, row).map((entry, k) => entry - Number(i === k)))).toBeLessThan(1e-8);
        for (const u of gaussian(random, 5, 6))
          expect(Math.abs(Math.log(dot(u, apply(H, u)) / dot(u, apply(G, u))))).toBeLessThan(Math.log(drift));
        // Lemma 3.1: ‖D⁻¹v‖ ≤ ρ·‖f‖ in the norm of H⁻¹.
        const [f] = gaussian(random, 1, 6);
        const { v } = solve(f, () => true);
        const energy =
          dot(
            v,
            v.map((vj, j) => vj * weights[j]),
          ) + (Q ? dot(v, apply(Q, v)) : 0);
        expect(largest(minus(apply(A, v), f))).toBeLessThan(1e-9);
        expect(energy).toBeLessThan(drift ** 2 * dot(f, pivotedQr(H).solve(f)));
      }
      expect(system.factorisations).toBeGreaterThan(1);
      expect(system.factorisations).toBeLessThan(10);
    });
  });

  test("with ρ = 1 takes one step, and its correction is the least-squares one", () => {
    const random = new Random(4);
    const [A, Q, [f]] = [gaussian(random, 6, 20), makeQ(random), gaussian(random, 1, 6)];
    const weights = list(20, () => 10 ** (2 * random.uniform()));
    withSystem(A, Q, lagging(1), ({ prepare, solve }) => {
      prepare(weights);
      const { lifted, matrix } = normal(A, Q, weights);
      const exact = pivotedQr(matrix).solve(f);
      expect(largest(minus(solve(f, () => true).v, apply(columnsOf(lifted), exact)))).toBeLessThan(1e-9);
      const { y, steps } = solve(f, (energy) => energy < 1e-14);
      expect(steps).toBe(1);
      expect(largest(minus(y, exact))).toBeLessThan(1e-8);
    });
  });
});

test.each([
  [[2, -3, 1], 1],
  [[1, -2, 0], 0.5],
  [[1, 0, -4], 0.5],
  [[0, 1, -2], 0.5],
  [[-1e-20, -1, 1], 0],
  [[1, -1, 1], Infinity],
  [[1, 0, 0], Infinity],
  [[1e-18, -1, 1], 1e-18],
])("the quadratic %j first turns negative at %d", (coefficients, exit) => {
  expect(firstExit(...coefficients)).toBe(exit);
});
