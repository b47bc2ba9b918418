import type { Rational } from "@opt/linalg/exact";
import { abs, type ScaledVector } from "@opt/linalg/exact/internal";
import { inLowestTerms } from "../exact/interruption.js";
import type { ExactOutcome } from "../exact/types.js";
import type { LastVertex } from "./pivots.js";
import type { Vertex } from "./vertex.js";
import { isFixed } from "./whole-lp.js";

/** A ray with 1 as its largest magnitude, so that doubles can show it. */
function normalised(ray: bigint[], { checkpoint }: Vertex): Rational[] {
  let largest = 0n;
  for (const entry of ray) if (abs(entry) > largest) largest = abs(entry);
  return inLowestTerms(ray, largest, checkpoint);
}

export function optimumAt(vertex: Vertex): ExactOutcome {
  const { lp, reducedCosts } = vertex;
  const rowDuals = inLowestTerms(
    vertex.multipliers(reducedCosts),
    reducedCosts.denominator * lp.costUnit,
    vertex.checkpoint,
  );
  // A fixed variable is said to be at the bound that its dual selects.
  const statuses = vertex.statuses.map((status, j) =>
    status !== "basic" && isFixed(lp, j) ? (reducedCosts.numerators[j] < 0n ? "upper" : "lower") : status,
  );
  return { status: "optimal", x: vertex.x, rowDuals, statuses };
}

/** `prices` hold the duals of a total violation that is positive, and least at this vertex. */
export function infeasibleAt(vertex: Vertex, prices: ScaledVector): ExactOutcome {
  return { status: "infeasible", farkasRay: normalised(vertex.multipliers(prices), vertex) };
}

export function unboundedFrom(feasible: Vertex, direction: ScaledVector): ExactOutcome {
  const ray = normalised(direction.numerators.slice(0, feasible.lp.A.columns), feasible);
  return { status: "unbounded", x: feasible.x, ray };
}

export function outcomeAt({ vertex, prices, edge }: LastVertex): ExactOutcome {
  return edge ? unboundedFrom(vertex, edge) : prices ? infeasibleAt(vertex, prices) : optimumAt(vertex);
}
