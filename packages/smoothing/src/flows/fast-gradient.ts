// Algorithm 26 of Eleutério's thesis: Nesterov's accelerated method with a line search, on the dual ψ.
import { dualValue, excessOf, type FlowPair, type FlowProblem, sum } from "./graph.js";

/** −∇²ψ ⪯ 2B for the metric B = diag(degree)/quadratic. From twice this on, only rounding can fail the line search. */
const LIPSCHITZ = 2;
/** Where ψ is affine, L would halve for ever. */
const LEAST_LIPSCHITZ = 1e-12;

/** Yields p₁, p₂, …, with ψ* − ψ(pₖ) ≤ 8L‖p* − p₀‖²_B/k². `quadratic` must be positive. */
export function* fastGradient(problem: FlowProblem, start: Float64Array): Generator<FlowPair, void> {
  const { tail, head, quadratic } = problem;
  const n = start.length;
  const degree = new Float64Array(n);
  for (const v of [...tail, ...head]) degree[v]++;
  const inverseMetric = degree.map((arcs) => quadratic / (arcs || 1));
  const flows = new Float64Array(tail.length);
  /** −∇ψ. */
  const excessAt = (point: Float64Array): Float64Array => {
    dualValue(problem, point, flows);
    return excessOf(problem, flows);
  };
  const q = start.slice();
  let p = start;
  for (let L = 1, total = 0; ; ) {
    // The root of L·a² = total + a.
    const a = (1 + Math.sqrt(1 + 4 * L * total)) / (2 * L);
    const next = new Float64Array(n);
    for (let v = 0; v < n; v++) next[v] = p[v] + (a / (total + a)) * (q[v] - p[v]);
    const before = excessAt(next);
    for (let v = 0; v < n; v++) next[v] -= (inverseMetric[v] * before[v]) / L;
    const after = excessAt(next);
    const squaredNorm = sum(n, (v) => inverseMetric[v] * after[v] ** 2);
    // ⟨∇ψ(ȳ), ȳ − y⟩ ≥ ‖∇ψ(ȳ)‖²/2L, times L. The thesis prints this test with y − ȳ.
    if (L < 2 * LIPSCHITZ && 2 * sum(n, (v) => inverseMetric[v] * after[v] * before[v]) < squaredNorm) {
      L *= 2;
      continue;
    }
    for (let v = 0; v < n; v++) q[v] -= a * inverseMetric[v] * after[v];
    p = next;
    total += a;
    L = Math.max(L / 2, LEAST_LIPSCHITZ);
    yield { flows, potentials: p, gradientNorm: Math.sqrt(squaredNorm) };
  }
}
