import type { CanonicalProblem, SparseMatrix } from "@opt/core";
import type { Reversible } from "../transform.js";
import { chooseFactors } from "./factors.js";

export interface Scaling extends Reversible {
  /** The size in the scaled problem of one unit of the original objective, negative if that is maximised. */
  objectiveUnit: number;
}

function scaleMatrix(M: SparseMatrix, row: Float64Array, column: Float64Array, factor: number): SparseMatrix {
  const { columnStart, rowIndex } = M;
  const values = new Float64Array(M.values.length);
  for (let j = 0; j < M.columns; j++) {
    const own = factor * column[j];
    for (let k = columnStart[j], end = columnStart[j + 1]; k < end; k++)
      values[k] = M.values[k] * row[rowIndex[k]] * own;
  }
  return { ...M, values };
}

function times(vector: Float64Array, factors: Float64Array, common = 1): Float64Array {
  const out = new Float64Array(vector.length);
  for (let i = 0; i < out.length; i++) out[i] = vector[i] * factors[i] * common;
  return out;
}

function over(vector: Float64Array, factors: Float64Array, common = 1): Float64Array {
  const out = new Float64Array(vector.length);
  for (let i = 0; i < out.length; i++) out[i] = (vector[i] / factors[i]) * common;
  return out;
}

/** An equivalent minimisation whose entries, bounds and costs are near 1. Every factor is a power of two. */
export function scale(problem: CanonicalProblem): Scaling {
  const { row, coneRow, column, cost } = chooseFactors(problem);
  const { G, h, cones } = problem;
  const signedCost = problem.sense === "maximize" ? -cost : cost;
  return {
    problem: {
      sense: "minimize",
      c: times(problem.c, column, signedCost),
      offset: problem.offset * signedCost,
      ...(problem.Q && { Q: scaleMatrix(problem.Q, column, column, signedCost) }),
      A: scaleMatrix(problem.A, row, column, 1),
      rowLower: times(problem.rowLower, row),
      rowUpper: times(problem.rowUpper, row),
      lower: over(problem.lower, column),
      upper: over(problem.upper, column),
      ...(G && h && { G: scaleMatrix(G, coneRow, column, 1), h: times(h, coneRow), cones }),
    },
    objectiveUnit: signedCost,
    undoPoint: ({ x, rowDuals, reducedCosts, coneDuals, basis }) => ({
      ...(basis && { basis }),
      x: times(x, column),
      rowDuals: times(rowDuals, row, 1 / signedCost),
      reducedCosts: over(reducedCosts, column, 1 / signedCost),
      ...(coneDuals && { coneDuals: times(coneDuals, coneRow, 1 / signedCost) }),
    }),
    undoFarkasRay: (ray) => ({ rows: times(ray.rows, row), ...(ray.cones && { cones: times(ray.cones, coneRow) }) }),
    undoDirection: (direction) => times(direction, column),
    carry: ({ x, rowDuals, coneDuals, basis }) => ({
      basis,
      x: over(x, column),
      rowDuals: rowDuals && over(rowDuals, row, signedCost),
      coneDuals: coneDuals && over(coneDuals, coneRow, signedCost),
    }),
  };
}
