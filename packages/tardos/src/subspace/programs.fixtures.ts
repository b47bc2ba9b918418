import type { ExactProblem } from "@opt/core";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { minCostFlow, type Random } from "@opt/problems";
import { kernelOf } from "../circuits/imbalance.js";
import type { Program } from "./program.js";
import type { Subspace } from "./subspace.js";
import { ExactVector, range } from "./vector.js";

export const vector = (entries: readonly RationalInput[]): ExactVector =>
  ExactVector.from(entries.map((entry) => Rational.from(entry)));

export const kernel = (A: number[][]): Subspace =>
  kernelOf(
    A.map((row) => vector(row).toRationals()),
    A[0].length,
  );

export const strings = (v: ExactVector): string[] => v.toRationals().map(String);

export const atMost = (a: Rational, b: RationalInput): boolean => a.compare(b) <= 0;

export const contains = (W: Subspace, v: ExactVector): boolean => W.basicPoint(v).isZero;

export const isOrthogonal = (W: Subspace, v: ExactVector): boolean => W.reducedCost(v).isZero;

export function randomMatrix(random: Random, rows: number, columns: number, most = 4): number[][] {
  return range(0, rows).map(() => range(0, columns).map(() => random.nonzero(most)));
}

/** Of a connected directed graph, so totally unimodular. */
export function incidenceMatrix(random: Random, nodes: number, arcs: number): number[][] {
  const { rowIndex, columnIndex, values } = minCostFlow(random, nodes, arcs).A;
  const A = range(0, nodes).map(() => new Array<number>(arcs).fill(0));
  for (const [k, value] of values.entries()) A[rowIndex[k]][columnIndex[k]] = value;
  return A;
}

export function randomVector(random: Random, length: number, least: number, most: number): ExactVector {
  return vector(range(0, length).map(() => random.integer(least, most)));
}

/** Positive entries, each of the order 1, 1e-20 or 1e-40. */
export function threeScales(random: Random, length: number): string[] {
  return range(0, length).map(() => `${random.integer(1, 9)}e-${20 * random.integer(0, 2)}`);
}

/** Feasible on both sides, though neither d nor c shows it. */
export function solvableProgram(random: Random, A: number[][], x?: ExactVector): Program {
  const [W, n] = [kernel(A), A[0].length];
  const d = (x ?? randomVector(random, n, 0, 5)).plus(W.complete(randomVector(random, n, -5, 5)));
  return { W, d, c: randomVector(random, n, 1, 99).plus(W.completeDual(randomVector(random, n, -50, 50))) };
}

/** A flow whose capacities and costs have parts of the orders 1, 1e-20 and 1e-40. */
export function threeScaleFlow(random: Random, nodes: number, arcs: number): ExactProblem {
  const flow = minCostFlow(random, nodes, arcs);
  const refine = (value: number): string =>
    Rational.from(value)
      .add(`${random.integer(0, 3)}e-20`)
      .add(`${random.integer(0, 3)}e-40`)
      .toString();
  return { ...flow, c: flow.c.map((cost) => refine(1 + (cost % 2))), upper: flow.upper.map(refine) };
}
