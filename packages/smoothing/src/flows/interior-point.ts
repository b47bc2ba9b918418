// Section 10.1 of Eleutério's thesis: Newton steps on the central path (10.3) to (10.6), from an infeasible start.
import { type SparseAnalysis, sparseCholesky } from "@opt/linalg";
import { excessOf, type FlowPair, type FlowProblem, largest, sum } from "./graph.js";

const MOST_STEPS = 200;

/** Whether each node is the one that stands for its connected component. */
function groundedNodes({ tail, head, supply }: FlowProblem): boolean[] {
  const parent = [...supply.keys()];
  const find = (node: number): number => {
    let v = node;
    for (; parent[v] !== v; v = parent[v]) parent[v] = parent[parent[v]];
    return v;
  };
  for (let j = 0; j < tail.length; j++) parent[find(tail[j])] = find(head[j]);
  return parent.map((root, v) => root === v);
}

/** Solves E·diag(weights)·Eᵀy = r, a weighted Laplacian, with y = 0 at the grounded nodes. */
function laplacianSolver(problem: FlowProblem): (weights: Float64Array, r: Float64Array) => Float64Array {
  const { tail, head, supply } = problem;
  const n = supply.length;
  const grounded = groundedNodes(problem);
  const arcs = [...tail.keys()].filter((j) => tail[j] !== head[j]);
  const inner = arcs.filter((j) => !grounded[tail[j]] && !grounded[head[j]]);
  const rowIndex = [...supply.keys(), ...inner.map((j) => Math.max(tail[j], head[j]))];
  const columnIndex = [...supply.keys(), ...inner.map((j) => Math.min(tail[j], head[j]))];
  let analysis: SparseAnalysis | undefined;
  return (weights, r) => {
    const diagonal = Array.from(grounded, Number);
    for (const j of arcs) {
      diagonal[tail[j]] += weights[j];
      diagonal[head[j]] += weights[j];
    }
    const values = [...diagonal, ...inner.map((j) => -weights[j])];
    // The least regularisation there is: it only replaces the pivots that are lost as the support falls apart.
    const options = { analysis, regularization: Number.MIN_VALUE };
    const factor = sparseCholesky({ rows: n, columns: n, rowIndex, columnIndex, values }, options);
    analysis = factor.analysis;
    const rightSide = r.map((entry, v) => (grounded[v] ? 0 : entry));
    return factor.solve(rightSide, { refinementSteps: 1 });
  };
}

/** `s` and `z` price x ≥ 0 and x ≤ c. Yields each iterate with its μ, until rounding ends the path. */
export function* interiorPoint(problem: FlowProblem): Generator<FlowPair & { mu: number }, void> {
  const { tail, head, capacity, cost, quadratic, supply } = problem;
  const m = tail.length;
  const solve = laplacianSolver(problem);
  const amount = largest(supply) || Infinity;
  const x = capacity.map((c) => Math.min(c / 2, amount));
  // c − x is kept apart, since it would cancel at a full arc.
  const room = capacity.map((c, j) => c - x[j]);
  let mu = largest(x) * (largest(cost) + quadratic * largest(x));
  const s = x.map((value) => mu / value);
  const z = room.map((value) => mu / value);
  const y = new Float64Array(supply.length);
  const rise = (p: Float64Array, j: number): number => p[head[j]] - p[tail[j]];
  const lastMu = 1e-30 * mu;

  for (let k = 0, step = 1; k < MOST_STEPS && mu > lastMu; k++) {
    const target = mu * Math.max(0.1, (1 - step) ** 2);
    const weights = x.map((_, j) => 1 / (quadratic + s[j] / x[j] + z[j] / room[j]));
    // The step in x if the potentials stood still.
    const drift = x.map(
      (_, j) => weights[j] * (rise(y, j) - cost[j] - quadratic * x[j] + target / x[j] - target / room[j]),
    );
    const drifted = x.map((value, j) => value + drift[j]);
    const fall = solve(weights, excessOf(problem, drifted));
    const dx = drift.map((value, j) => value - weights[j] * rise(fall, j));
    const ds = dx.map((d, j) => (target - s[j] * d) / x[j] - s[j]);
    const dz = dx.map((d, j) => (target + z[j] * d) / room[j] - z[j]);
    const shrinkage = dx.reduce(
      (most, d, j) => Math.max(most, -d / x[j], d / room[j], -ds[j] / s[j], -dz[j] / z[j]),
      0,
    );
    step = Math.min(1, 0.995 / shrinkage);
    if (!(step > 0)) return;
    for (let j = 0; j < m; j++) {
      x[j] = Math.min(x[j] + step * dx[j], capacity[j]);
      room[j] -= step * dx[j];
      s[j] += step * ds[j];
      z[j] += step * dz[j];
    }
    for (let v = 0; v < y.length; v++) y[v] -= step * fall[v];
    mu = sum(m, (j) => x[j] * s[j] + room[j] * z[j]) / (2 * m);
    yield { flows: x, potentials: y, mu };
  }
}
