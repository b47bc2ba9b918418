import { type Status, solve } from "@opt/all";
import { leastRisk, MEANS } from "./market.js";

export interface Portfolio {
  status: Status;
  mean: number;
  risk: number;
  weights: Float64Array;
}

export const FRONTIER_POINTS = 41;

/** Filling the best assets to the cap, in turn, gives the greatest return. */
function greatestReturn(cap: number): number {
  const ranked = MEANS.toSorted((a, b) => b - a);
  return ranked.reduce((sum, mean, k) => sum + mean * Math.max(0, Math.min(cap, 1 - k * cap)), 0);
}

/** Efficient portfolios at even steps of return, from the safest to the most rewarding. */
export function traceFrontier(cap: number): Portfolio[] {
  const portfolioFor = (target: number): Portfolio => {
    const { status, objective, rowValues, x } = solve(leastRisk(cap, target));
    return { status, mean: rowValues[1], risk: Math.sqrt(objective), weights: x };
  };
  const [low, high] = [portfolioFor(0).mean, greatestReturn(cap)];
  return Array.from({ length: FRONTIER_POINTS }, (_, k) =>
    portfolioFor(low + ((high - low) * k) / (FRONTIER_POINTS - 1)),
  );
}
