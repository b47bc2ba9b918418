/** Minimise Σ cost·x + (quadratic/2)·‖x‖² over 0 ≤ x ≤ capacity, where each node sends out its supply. */
export interface FlowProblem {
  tail: Int32Array;
  head: Int32Array;
  /** Positive and finite. */
  capacity: Float64Array;
  cost: Float64Array;
  quadratic: number;
  supply: Float64Array;
}

/** An iterate. Its flows keep to their bounds, but need not be conserved. */
export interface FlowPair {
  flows: Float64Array;
  potentials: Float64Array;
  /** The fast gradient method's ‖∇ψ‖. */
  gradientNorm?: number;
}

export function sum(length: number, term: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += term(i);
  return total;
}

export function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function clip(value: number, most: number): number {
  return Math.max(0, Math.min(value, most));
}

/** What is left at each node: supply + inflow − outflow. */
export function excessOf(
  { tail, head, supply }: Pick<FlowProblem, "tail" | "head" | "supply">,
  flows: ArrayLike<number>,
): Float64Array {
  const excess = supply.slice();
  for (let j = 0; j < tail.length; j++) {
    excess[tail[j]] -= flows[j];
    excess[head[j]] += flows[j];
  }
  return excess;
}

/**
 * The flows that minimise the Lagrangian at the potentials p, into `flows`, and the minimum ψ(p): (10.8) to (10.11).
 */
export function dualValue(problem: FlowProblem, p: Float64Array, flows: Float64Array): number {
  const { tail, head, capacity, cost, quadratic, supply } = problem;
  let value = -sum(p.length, (v) => p[v] * supply[v]);
  for (let j = 0; j < tail.length; j++) {
    const gain = p[head[j]] - p[tail[j]] - cost[j];
    flows[j] = gain > 0 ? Math.min(gain / quadratic, capacity[j]) : 0;
    value += ((quadratic / 2) * flows[j] - gain) * flows[j];
  }
  return value;
}

/** For each of `nodes` nodes, the positions in `ends` that name it. */
export function incidence(nodes: number, ends: ArrayLike<number>): number[][] {
  const lists = Array.from({ length: nodes }, (): number[] => []);
  for (let j = 0; j < ends.length; j++) lists[ends[j]].push(j);
  return lists;
}
