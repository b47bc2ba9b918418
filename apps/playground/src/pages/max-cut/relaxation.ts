import { type Status, solve, symmetricEigen } from "@opt/all";
import type { Point } from "../../ui/plane.js";
import { createRandom } from "../random.js";
import { type Graph, packed, relaxationOf } from "./graph.js";

export interface Cut {
  sides: boolean[];
  /** The number of edges that cross. */
  size: number;
}

export interface Relaxed {
  status: Status;
  seconds: number;
  /** No cut is larger. */
  bound: number;
  /** Each vertex's unit vector, projected on the two leading eigenvectors of X. */
  places: Point[];
  /** One for each random hyperplane, the smallest first. */
  cuts: Cut[];
}

export const ROUNDINGS = 200;

/** Goemans and Williamson's method: factor X = VVᵀ, and split the rows of V by random hyperplanes. */
export function cutGraph(graph: Graph): Relaxed {
  const { order, edges } = graph;
  const { status, seconds, objective, coneDuals = [] } = solve(relaxationOf(graph));
  const vertices = Array.from({ length: order }, (_, i) => i);
  const X = vertices.map((i) => vertices.map((j) => coneDuals[packed(Math.max(i, j), Math.min(i, j))]));
  const { values, vectors } = symmetricEigen(X);
  const V = vertices.map((i) => vectors.map((vector, k) => vector[i] * Math.sqrt(Math.max(0, values[k]))));

  const { normal } = createRandom(1);
  const cuts = Array.from({ length: ROUNDINGS }, (): Cut => {
    const direction = vertices.map(normal);
    const sides = V.map((row) => row.reduce((sum, entry, k) => sum + entry * direction[k], 0) > 0);
    return { sides, size: edges.filter(([i, j]) => sides[i] !== sides[j]).length };
  });
  const places = V.map((row): Point => [row[order - 1], row[order - 2]]);
  return { status, seconds, bound: objective, places, cuts: cuts.sort((a, b) => a.size - b.size) };
}
