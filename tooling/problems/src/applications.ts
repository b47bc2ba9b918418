// Three applications of large conic programs, on random sparse data.
import type { CanonicalProblem, Cone } from "@opt/core";
import { TripletList, times, transposeTimes, zeroMatrix } from "@opt/linalg/internal";
import { list } from "./dense.js";
import { Random } from "./random.js";
import { filled, randomColumns } from "./sparse.js";

/**
 * min ‖Mx − b‖² + λ‖x‖₁ with λ = ‖Mᵀb‖∞, as min 2r + λ·Σ(x⁺ + x⁻) with (1, r, Mx − b) in a rotated cone.
 * There are a fifth as many samples as features, and 20 nonzeros for each feature. The columns are x⁺, x⁻ and r.
 */
export function lassoProblem(features: number, seed: number): CanonicalProblem {
  const random = new Random(seed);
  const samples = Math.ceil(features / 5);
  const M = randomColumns(random, samples, features, 10, () => 1 - random.uniform());
  const truth = filled(features, () => (random.chance(0.5) ? random.normal() / Math.sqrt(features) : 0));
  const b = times(M, truth).map((value) => value + 1e-6);
  const penalty = transposeTimes(M, b).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

  const r = 2 * features;
  const G = new TripletList(2 * M.values.length + 1);
  G.add(1, r, 1);
  for (let j = 0; j < features; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) {
      G.add(2 + M.rowIndex[k], j, M.values[k]);
      G.add(2 + M.rowIndex[k], features + j, -M.values[k]);
    }
  }
  return {
    sense: "minimize",
    c: filled(r + 1, (j) => (j < r ? penalty : 2)),
    offset: 0,
    A: zeroMatrix(0, r + 1),
    rowLower: new Float64Array(),
    rowUpper: new Float64Array(),
    lower: filled(r + 1, (j) => (j < r ? 0 : -Infinity)),
    upper: filled(r + 1, () => Infinity),
    G: G.toMatrix(samples + 2, r + 1),
    h: filled(samples + 2, (i) => (i < 2 ? 1 - i : -b[i - 2])),
    cones: [{ type: "rotated-second-order", size: samples + 2 }],
  };
}

/**
 * Eisenberg and Gale's program for a Fisher market: max Σ budgetᵢ·tᵢ with tᵢ ≤ log Σⱼ uᵢⱼxᵢⱼ, within the supply of each
 * good. The row duals are the prices. Each buyer values ten goods, for 21 nonzeros. The columns are t and then x.
 */
export function fisherMarket(buyers: number, seed: number): CanonicalProblem {
  const random = new Random(seed);
  const goods = Math.ceil(buyers / 5);
  const utility = randomColumns(random, goods, buyers, 10, () => 1 - random.uniform());
  const columns = buyers + utility.values.length;
  const [A, G] = [new TripletList(columns), new TripletList(columns)];
  for (let i = 0; i < buyers; i++) {
    G.add(3 * i, i, 1);
    for (let k = utility.columnStart[i]; k < utility.columnStart[i + 1]; k++) {
      A.add(utility.rowIndex[k], buyers + k, 1);
      G.add(3 * i + 2, buyers + k, utility.values[k]);
    }
  }
  return {
    sense: "maximize",
    c: filled(columns, (j) => (j < buyers ? 1 - random.uniform() : 0)),
    offset: 0,
    A: A.toMatrix(goods, columns),
    rowLower: filled(goods, () => -Infinity),
    rowUpper: filled(goods, () => 10 + 20 * random.uniform()),
    lower: filled(columns, (j) => (j < buyers ? -Infinity : 0)),
    upper: filled(columns, () => Infinity),
    G: G.toMatrix(3 * buyers, columns),
    h: filled(3 * buyers, (i) => Number(i % 3 === 1)),
    cones: list<Cone>(buyers, () => ({ type: "exponential" })),
  };
}

/**
 * The most return, less proportional trading costs, over several periods. The holdings w start at 1, keep their sum and
 * stay in [0, 10], and their risk ‖(Fw, d∘w)‖ under 20 factors stays below that of the start plus 5%. There are nine
 * nonzeros for each asset and period. Each period has columns for holdings, purchases and sales.
 */
export function multiPeriodPortfolio(assets: number, periods: number, seed: number): CanonicalProblem {
  const random = new Random(seed);
  const factors = 20;
  const F = randomColumns(random, factors, assets, 3, () => 0.1 * random.normal());
  const specific = filled(assets, () => 0.1 + 0.2 * random.uniform());
  const start = filled(assets, () => 1);
  const variance = [times(F, start), specific].reduce((sum, part) => part.reduce((s, v) => s + v * v, sum), 0);

  const [columns, height, coneSize] = [3 * assets * periods, assets + 1, 1 + factors + assets];
  const [A, G] = [new TripletList(5 * assets * periods), new TripletList(4 * assets * periods)];
  const [c, b] = [new Float64Array(columns), new Float64Array(height * periods)];
  const forecast = filled(assets, () => 0.05 + 0.03 * random.normal());
  b.set(start);
  for (let t = 0; t < periods; t++) {
    b[t * height + assets] = assets;
    for (let j = 0; j < assets; j++) {
      const [held, bought, sold] = [0, 1, 2].map((part) => (3 * t + part) * assets + j);
      const balance = t * height + j;
      forecast[j] += 0.01 * random.normal();
      c[held] = forecast[j];
      c[bought] = c[sold] = -0.005;
      A.add(balance, held, 1);
      A.add(balance, bought, -1);
      A.add(balance, sold, 1);
      if (t > 0) A.add(balance, held - 3 * assets, -1);
      A.add(t * height + assets, held, 1);
      for (let k = F.columnStart[j]; k < F.columnStart[j + 1]; k++) {
        G.add(t * coneSize + 1 + F.rowIndex[k], held, F.values[k]);
      }
      G.add(t * coneSize + 1 + factors + j, held, specific[j]);
    }
  }
  return {
    sense: "maximize",
    c,
    offset: 0,
    A: A.toMatrix(b.length, columns),
    rowLower: b,
    rowUpper: b.slice(),
    lower: new Float64Array(columns),
    upper: filled(columns, (j) => (j % (3 * assets) < assets ? 10 : Infinity)),
    G: G.toMatrix(coneSize * periods, columns),
    h: filled(coneSize * periods, (i) => (i % coneSize === 0 ? 1.05 * Math.sqrt(variance) : 0)),
    cones: list<Cone>(periods, () => ({ type: "second-order", size: coneSize })),
  };
}
