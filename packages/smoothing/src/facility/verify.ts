import { type SparseMatrix, toSparse } from "@opt/linalg";
import { toFiniteVector } from "@opt/linalg/internal";
import { type Costs, toCostTable } from "./input.js";
import type { FacilityAnswer, FacilityProblem, FacilityVerification } from "./types.js";

const TOLERANCE = 1e-9;

/**
 * Σvⱼ − Σᵢ max(Σⱼ max(vⱼ − cᵢⱼ, 0) − fᵢ, 0), which is Lagrange's bound for any prices v, feasible or not. Each sum is
 * moved to its safe side by its rounding error.
 */
export function provenBound({ opening, service, clients }: Costs, prices: Float64Array): number {
  const error = (clients + opening.length) * Number.EPSILON;
  let bound = prices.reduce((sum, price) => sum + price - error * Math.abs(price), 0);
  for (const [i, row] of service.entries()) {
    let paid = 0;
    for (let j = 0; j < clients; j++) if (prices[j] > row[j]) paid += prices[j] - row[j];
    bound -= Math.max(0, paid * (1 + error) - opening[i]);
  }
  return Math.max(0, bound);
}

export function chargeShares(
  { opening, service, clients }: Costs,
  { columnStart, rowIndex, values }: SparseMatrix,
): { cost: number; openings: Float64Array } {
  const openings = new Float64Array(opening.length);
  let cost = 0;
  for (let j = 0; j < clients; j++) {
    let unserved = 1;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      const i = rowIndex[k];
      cost += values[k] > 0 ? values[k] * (service[i]?.[j] ?? Infinity) : Infinity;
      unserved -= values[k];
      openings[i] = Math.max(openings[i], values[k]);
    }
    if (unserved > TOLERANCE) cost = Infinity;
  }
  return { cost: openings.reduce((sum, y, i) => sum + y * opening[i], cost), openings };
}

/** Checks that a plan, whole or fractional, costs its `objective`, and that its prices prove its `lowerBound`. */
export function verifyFacilityLocation(problem: FacilityProblem, answer: FacilityAnswer): FacilityVerification {
  const costs = toCostTable(problem);
  const { opening, service, clients } = costs;
  const lowerBound = provenBound(costs, toFiniteVector(answer?.prices, "answer.prices", clients));
  let objective = 0;
  if ("shares" in answer) objective = chargeShares(costs, toSparse(answer.shares, "answer.shares")).cost;
  else {
    const open = new Set(toFiniteVector(answer.open, "answer.open"));
    for (const i of open) objective += opening[i] ?? Infinity;
    for (const [j, i] of toFiniteVector(answer.assignment, "answer.assignment", clients).entries()) {
      objective += (open.has(i) ? service[i]?.[j] : undefined) ?? Infinity;
    }
  }
  const slack = TOLERANCE * answer.objective;
  const ok = slack < Infinity && Math.abs(objective - answer.objective) <= slack && answer.lowerBound <= lowerBound;
  return { ok, objective, lowerBound };
}
