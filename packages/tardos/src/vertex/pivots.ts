import type { BasisStatus } from "@opt/core";
import { abs, quotientToNumber, type ScaledVector } from "@opt/linalg/exact/internal";
import type { Search } from "./search.js";
import { Vertex } from "./vertex.js";

/** After this many pivots in a row that do not move, Bland's rule takes over until one does. It cannot cycle. */
const PATIENCE = 20;

/** A variable that reaches a bound after a step in proportion to room/rate. */
interface Block {
  variable: number;
  side: BasisStatus;
  room: bigint;
  rate: bigint;
}

/** It is optimal, unless `prices` prove that no vertex is feasible, or the objective falls without end along `edge`. */
export interface LastVertex {
  vertex: Vertex;
  prices?: ScaledVector;
  edge?: ScaledVector;
}

function chooseEntering(vertex: Vertex, prices: readonly bigint[], takesFirst: boolean): number {
  let best = -1;
  for (const [j, price] of prices.entries()) {
    if (!vertex.improves(j, price)) continue;
    if (takesFirst) return j;
    if (best < 0 || abs(price) > abs(prices[best])) best = j;
  }
  return best;
}

/** The first bound met along the edge, and of several the one of lowest index. A violated bound is met from outside. */
function firstBlock(vertex: Vertex, edge: ScaledVector, violations: readonly number[]): Block | undefined {
  let first: Block | undefined;
  for (const [variable, speed] of edge.numerators.entries()) {
    const heading = speed > 0n ? 1 : -1;
    if (speed === 0n || violations[variable] === heading) continue;
    const side = (violations[variable] || heading) > 0 ? "upper" : "lower";
    const bound = vertex.lp[side][variable];
    if (bound === undefined) continue;
    const [room, rate] = [abs(vertex.distance(variable, bound)), abs(speed)];
    if (!first || room * first.rate < first.room * rate) first = { variable, side, room, rate };
  }
  return first;
}

/** What the duals alone contribute to reduced costs. */
function withoutCosts({ numerators, denominator }: ScaledVector, costs: readonly number[]): ScaledVector {
  return { numerators: numerators.map((price, j) => price - BigInt(costs[j]) * denominator), denominator };
}

function report(vertex: Vertex, isFeasible: boolean, search: Search): void {
  const { cost, costUnit, boundUnit, A } = vertex.lp;
  const { numerators, denominator } = vertex.values;
  const unit = denominator * boundUnit;
  const total = cost.reduce((sum, entry, j) => sum + entry * numerators[j], 0n);
  const objective = isFeasible ? quotientToNumber(total, unit * costUnit) : Number.NaN;
  if (isFeasible && !search.isAuxiliary)
    search.latest = Float64Array.from(numerators.slice(0, A.columns), (x) => quotientToNumber(x, unit));
  const [primalResidual, dualResidual] = [isFeasible ? 0 : Number.NaN, Number.NaN];
  search.report({ objective, dualObjective: objective, primalResidual, dualResidual, gap: 0 });
}

/**
 * The primal simplex method in exact arithmetic, from any basis. Until it is feasible, it minimises the total
 * violation.
 */
export function pivotToTheEnd(start: Vertex, search: Search): LastVertex {
  const { lp } = start;
  for (let [vertex, stalled] = [start, 0]; ; ) {
    const violations = vertex.statuses.map((_, j) => vertex.violation(j));
    const isFeasible = !violations.some(Boolean);
    const prices = isFeasible ? vertex.reducedCosts : vertex.price(violations.map(BigInt));
    const entering = chooseEntering(vertex, prices.numerators, stalled >= PATIENCE);
    if (entering < 0) return isFeasible ? { vertex } : { vertex, prices: withoutCosts(prices, violations) };
    const heading = prices.numerators[entering] < 0n ? 1n : -1n;
    const edge = vertex.complete(violations.map((_, j) => (j === entering ? heading : 0n)));
    const block = firstBlock(vertex, edge, violations);
    if (!block) return { vertex, edge };
    report(vertex, isFeasible, search);
    search.requireLeave();
    search.run.iterations++;
    stalled = block.room === 0n ? stalled + 1 : 0;
    vertex = new Vertex(
      lp,
      vertex.statuses.with(entering, "basic").with(block.variable, block.side),
      search.checkpoint,
      true,
    );
  }
}
