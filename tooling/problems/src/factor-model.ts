import { list } from "./dense.js";
import type { Random } from "./random.js";

/**
 * A long-only portfolio that trades return against the variance xᵀ(Q + V·Vᵀ)x. The problem has the assets' own
 * variances Q, and `factors` is V, by rows: dense, with a first factor that moves the whole market.
 */
export function factorPortfolio(random: Random, assets: number, rank: number) {
  const indices = list(assets, (j) => j);
  const values = list(assets, () => 0.02 + 0.1 * random.uniform());
  const problem = {
    c: list(assets, () => -0.05 - 0.02 * random.normal()),
    Q: { rows: assets, columns: assets, rowIndex: indices, columnIndex: indices, values },
    A: [list(assets, () => 1)],
    rowLower: 1,
    rowUpper: 1,
    lower: 0,
  };
  const factors = list(assets, () => list(rank, (k) => (k === 0 ? 0.15 : 0) + 0.05 * random.normal()));
  return { problem, factors };
}
