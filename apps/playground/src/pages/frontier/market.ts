import type { Problem } from "@opt/all";

export interface Asset {
  name: string;
  /** The expected yearly return, and its standard deviation. */
  mean: number;
  risk: number;
  /** Its correlations with two independent factors: growth, and interest rates. */
  loadings: readonly [number, number];
}

/** Invented figures. */
export const ASSETS: readonly Asset[] = [
  { name: "Bonds", mean: 0.03, risk: 0.06, loadings: [-0.15, 0.8] },
  { name: "Credit", mean: 0.045, risk: 0.09, loadings: [0.45, 0.6] },
  { name: "Gold", mean: 0.04, risk: 0.16, loadings: [-0.1, 0.2] },
  { name: "Utilities", mean: 0.06, risk: 0.13, loadings: [0.55, 0.35] },
  { name: "Property", mean: 0.07, risk: 0.18, loadings: [0.65, 0.25] },
  { name: "Industry", mean: 0.085, risk: 0.17, loadings: [0.85, -0.1] },
  { name: "Energy", mean: 0.09, risk: 0.25, loadings: [0.5, -0.35] },
  { name: "Software", mean: 0.12, risk: 0.27, loadings: [0.75, -0.05] },
];

export const MEANS = ASSETS.map(({ mean }) => mean);

export const COVARIANCE = ASSETS.map((a) =>
  ASSETS.map((b) => a.risk * b.risk * (a === b ? 1 : a.loadings[0] * b.loadings[0] + a.loadings[1] * b.loadings[1])),
);

/** The least variance for a return of at least `target`, with no short sales and no holding above `cap`. */
export function leastRisk(cap: number, target: number): Problem {
  return {
    c: MEANS.map(() => 0),
    Q: COVARIANCE.map((row) => row.map((entry) => 2 * entry)),
    A: [MEANS.map(() => 1), MEANS],
    rowLower: [1, target],
    rowUpper: [1, Infinity],
    lower: 0,
    upper: cap,
    objectiveName: "variance",
    rowNames: ["budget", "return"],
    columnNames: ASSETS.map(({ name }) => name),
  };
}
