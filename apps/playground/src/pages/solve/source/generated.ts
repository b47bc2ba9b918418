import { createRandom } from "../../random.js";

const term = (coefficient: number, name: string): string =>
  `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient).toFixed(5)} ${name}`;

const range = (length: number): number[] => Array.from({ length }, (_, k) => k);

/** Long sums are broken into lines of three terms. */
function sum(terms: readonly string[]): string {
  return terms.map((text, k) => (k === 0 ? "" : k % 3 === 0 ? "\n    + " : " + ") + text).join("");
}

export function transport(depots: number, shops: number): string {
  const { uniform } = createRandom(7);
  const [from, to] = [depots, shops].map((count) => range(count).map(() => [uniform(), uniform()]));
  const cost = (i: number, j: number): string =>
    (1 + 20 * Math.hypot(from[i][0] - to[j][0], from[i][1] - to[j][1])).toFixed(2);
  const demand = range(shops).map(() => 10 + Math.floor(40 * uniform()));
  const stock = Math.ceil((1.1 * demand.reduce((a, b) => a + b)) / depots);
  return [
    `\\ Supply ${shops} shops from ${depots} depots, at the least cost.`,
    "Minimize",
    `  cost: ${sum(range(depots).flatMap((i) => range(shops).map((j) => `${cost(i, j)} d${i}_s${j}`)))}`,
    "Subject To",
    ...range(depots).map((i) => `  depot${i}: ${sum(range(shops).map((j) => `d${i}_s${j}`))} <= ${stock}`),
    ...range(shops).map((j) => `  shop${j}: ${sum(range(depots).map((i) => `d${i}_s${j}`))} >= ${demand[j]}`),
    "End\n",
  ].join("\n");
}

/** Two rows for each point. */
export function minimaxFit(points: number): string {
  const { uniform } = createRandom(3);
  const rows = range(points).flatMap((k) => {
    const t = (2 * k) / (points - 1) - 1;
    const fit = `a ${term(t, "b")} ${term(t * t, "c")}`;
    const value = (Math.exp(t) + 0.1 * (uniform() - 0.5)).toFixed(5);
    return [`  over${k}: ${fit} - error <= ${value}`, `  under${k}: ${fit} + error >= ${value}`];
  });
  return [
    `\\ Fit a + b t + c t^2 to ${points} noisy points,\n\\ with the least worst error.`,
    "Minimize\n  worst: error\nSubject To",
    rows.join("\n"),
    "Bounds\n  a free\n  b free\n  c free\nEnd\n",
  ].join("\n");
}
