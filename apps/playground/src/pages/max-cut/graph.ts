import type { Problem } from "@opt/all";
import { createRandom } from "../random.js";

export type Edge = readonly [number, number];

export interface Graph {
  order: number;
  /** Each from a later vertex to an earlier one. */
  edges: readonly Edge[];
}

export function randomGraph(order: number, meanDegree: number, seed: number): Graph {
  const { uniform } = createRandom(seed);
  const edges: Edge[] = [];
  for (let i = 1; i < order; i++) {
    for (let j = 0; j < i; j++) if (uniform() * (order - 1) < meanDegree) edges.push([i, j]);
  }
  return { order, edges };
}

/** The place of entry (i, j), with i ≥ j, in a semidefinite cone. */
export function packed(i: number, j: number): number {
  return (i * (i + 1)) / 2 + j;
}

/**
 * The dual of the relaxation: minimise Σ yᵢ with Diag(y) − L/4 semidefinite, for the Laplacian L. It has one variable
 * for each vertex, and the cone's multiplier is the matrix X of the primal: maximise ⟨L, X⟩/4 with a unit diagonal.
 */
export function relaxationOf({ order, edges }: Graph): Problem {
  const vertices = Array.from({ length: order }, (_, i) => i);
  const h = new Float64Array(packed(order, 0));
  for (const [i, j] of edges) {
    h[packed(i, j)] += 1 / 4;
    h[packed(i, i)] -= 1 / 4;
    h[packed(j, j)] -= 1 / 4;
  }
  const ones = vertices.map(() => 1);
  const rowIndex = vertices.map((i) => packed(i, i));
  const G = { rows: h.length, columns: order, rowIndex, columnIndex: vertices, values: ones };
  return { c: ones, G, h, cones: [{ type: "semidefinite", order }] };
}
