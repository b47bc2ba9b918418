import type { CanonicalProblem } from "@opt/all";
import { fisherMarket, lassoProblem, multiPeriodPortfolio } from "@opt/problems";

/** Problems whose name stands in for a path. The small have about 10,000 nonzeros, and the large 400,000. */
export const GENERATED = new Map<string, () => CanonicalProblem>([
  ["lasso-small", () => lassoProblem(500, 1)],
  ["fisher-small", () => fisherMarket(500, 1)],
  ["portfolio-small", () => multiPeriodPortfolio(200, 6, 1)],
  ["lasso-large", () => lassoProblem(20_000, 1)],
  ["fisher-large", () => fisherMarket(20_000, 1)],
  ["portfolio-large", () => multiPeriodPortfolio(2000, 24, 1)],
]);

export function isLarge(name: string): boolean {
  return name.endsWith("-large");
}
