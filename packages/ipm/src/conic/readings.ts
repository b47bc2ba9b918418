import type { CanonicalProblem } from "@opt/core";
import { traceWeighted } from "@opt/core/internal";
import { times, transposeTimes } from "@opt/linalg/internal";
import type { Readings } from "../path/path.js";
import type { Origin } from "./builder.js";
import { DUAL } from "./placement.js";

/** The nodes, slacks and multipliers of a point. */
export interface ConicValues {
  u: Float64Array;
  slack: Float64Array;
  multiplier: Float64Array;
}

const netDual = (duals: Float64Array, lowerAt: number, upperAt: number): number =>
  (lowerAt < 0 ? 0 : duals[lowerAt]) - (upperAt < 0 ? 0 : duals[upperAt]);

/** x less its base, which is also how a ray is read. */
function readColumns(
  { coordinates, gain, nodeOfColumn, owner, lowerAt, upperAt }: Origin,
  { u, multiplier }: ConicValues,
): Float64Array {
  const x = new Float64Array(gain.length);
  for (let j = 0; j < x.length; j++) {
    if (nodeOfColumn[j] >= 0) x[j] = u[nodeOfColumn[j]];
    else if (owner[j] >= 0) x[j] = gain[j] * coordinates.read(owner[j], multiplier);
    else if (gain[j] !== 0) x[j] = gain[j] * multiplier[Math.max(lowerAt[j], upperAt[j])];
  }
  return x;
}

function readRowDuals(
  { problem, nodeOfRow, rowLowerAt, rowUpperAt }: Origin,
  { u, multiplier }: ConicValues,
): Float64Array {
  const { rowLower, rowUpper } = problem;
  return rowLower.map((lower, i) => {
    const dual = nodeOfRow[i] < 0 ? netDual(multiplier, rowLowerAt[i], rowUpperAt[i]) : u[nodeOfRow[i]];
    return Number.isFinite(dual > 0 ? lower : rowUpper[i]) ? dual : 0;
  });
}

function readConeDuals({ coordinates }: Origin, { slack, multiplier }: ConicValues): Float64Array {
  const duals = new Float64Array(coordinates.count);
  for (let i = 0; i < duals.length; i++)
    duals[i] = coordinates.read(i, coordinates.sideOfRow[i] === DUAL ? multiplier : slack);
  return duals;
}

function readReducedCosts(origin: Origin, { u, slack, multiplier }: ConicValues): Float64Array {
  const { nodeOfColumn, nodeOfBounds, lowerAt, upperAt } = origin;
  const costs = new Float64Array(nodeOfColumn.length);
  for (let j = 0; j < costs.length; j++) {
    const duals = nodeOfColumn[j] >= 0 ? multiplier : slack;
    if (nodeOfBounds[j] >= 0) costs[j] = u[nodeOfBounds[j]];
    else costs[j] = netDual(duals, lowerAt[j], upperAt[j]);
  }
  return costs;
}

/** Reads the values of a conic form in the terms of the problem that it was made from. */
export function readConic(origin: Origin, view: () => ConicValues): Readings {
  const { A, G, cones, c, lower, upper } = origin.problem as Required<CanonicalProblem>;
  const { Q } = origin.problem;
  return {
    point() {
      const values = view();
      const x = readColumns(origin, values).map((entry, j) => entry + origin.base[j]);
      const [rowDuals, coneDuals] = [readRowDuals(origin, values), readConeDuals(origin, values)];
      const reducedCosts = readReducedCosts(origin, values);
      if (lower.some((bound, j) => bound === upper[j])) {
        const [Ay, Gz, Qx] = [
          transposeTimes(A, rowDuals),
          transposeTimes(G, traceWeighted(cones, coneDuals)),
          Q && times(Q, x),
        ];
        for (let j = 0; j < x.length; j++)
          if (lower[j] === upper[j]) reducedCosts[j] = c[j] + (Qx?.[j] ?? 0) - Ay[j] - Gz[j];
      }
      return { x, rowDuals, reducedCosts, coneDuals };
    },
    farkasRays: () => [{ rows: readRowDuals(origin, view()), cones: readConeDuals(origin, view()) }],
    directions: () => [readColumns(origin, view())],
  };
}
