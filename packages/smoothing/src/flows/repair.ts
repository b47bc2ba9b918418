import { excessOf, type FlowProblem, incidence, largest } from "./graph.js";

const ROOT = -1;
const UNSEEN = -2;

/**
 * Makes `flows` conserved, within their bounds, by augmenting along breadth-first trees from the nodes with an excess.
 * Returns the nodes that any excess left over can reach: from zero flows, the source side of a minimum cut.
 */
export function repair(problem: FlowProblem, flows: Float64Array): number[] {
  const { tail, head, capacity, supply } = problem;
  const m = tail.length;
  // Residual arc r runs along arc r if r < m, and otherwise against arc r − m.
  const start = [...tail, ...head];
  const leaving = incidence(supply.length, start);
  const room = (r: number): number => (r < m ? capacity[r] - flows[r] : flows[r - m]);
  const excess = excessOf(problem, flows);
  const noise = 1e-15 * Math.max(largest(supply), largest(flows));
  const via = new Int32Array(supply.length);

  const augment = (sink: number): void => {
    let amount = -excess[sink];
    let source = sink;
    for (; via[source] !== ROOT; source = start[via[source]]) amount = Math.min(amount, room(via[source]));
    amount = Math.min(amount, excess[source]);
    excess[source] -= amount;
    excess[sink] += amount;
    for (let r = via[sink]; r !== ROOT; r = via[start[r]]) {
      if (r < m) flows[r] = Math.min(flows[r] + amount, capacity[r]);
      else flows[r - m] -= amount;
    }
  };

  // Arcs strictly between their bounds come first: their reduced cost is 0, so the objective errs to second order.
  for (let freeOnly = true; ; ) {
    via.fill(UNSEEN);
    const reached = [...excess.keys()].filter((v) => excess[v] > noise);
    for (const v of reached) via[v] = ROOT;
    for (const v of reached) {
      for (const r of leaving[v]) {
        const back = r < m ? r + m : r - m;
        if (via[start[back]] !== UNSEEN || room(r) <= noise || (freeOnly && room(back) <= noise)) continue;
        via[start[back]] = r;
        reached.push(start[back]);
      }
    }
    const sinks = reached.filter((v) => excess[v] < -noise);
    for (const sink of sinks) augment(sink);
    if (sinks.length > 0) continue;
    if (!freeOnly) return reached;
    freeOnly = false;
  }
}
