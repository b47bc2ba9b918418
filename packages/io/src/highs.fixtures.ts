import type { CanonicalProblem } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { toSparse } from "@opt/linalg";
import { transpose } from "@opt/linalg/internal";
import loadHighs, { type Hessian } from "highs";

// The package's types describe its CommonJS build, in which the loader is one level down.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();

function mirrored({ dimension, starts, indices, values }: Hessian): CanonicalProblem["Q"] {
  const entries: number[][] = [];
  for (let j = 0; j < dimension; j++) {
    for (let k = starts[j]; k < starts[j + 1]; k++) {
      entries.push([indices[k], j, values[k]]);
      if (indices[k] !== j) entries.push([j, indices[k], values[k]]);
    }
  }
  const [rowIndex, columnIndex, numbers] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return toSparse({ rows: dimension, columns: dimension, rowIndex, columnIndex, values: numbers });
}

/** The model that HiGHS reads from a file, without names. */
export function readWithHighs(data: string | Uint8Array, format: "mps" | "lp"): CanonicalProblem {
  const model = highs.createModel();
  try {
    model.options.set("output_flag", false);
    model.readModel({ format, data });
    const read = model.getModel("csc");
    const { starts, indices, values } = read.matrix;
    return toCanonical({
      sense: read.sense < 0 ? "maximize" : "minimize",
      c: read.colCost,
      offset: read.offset,
      Q: read.hessian?.values.length ? mirrored(read.hessian) : undefined,
      A: { rows: read.numRows, columns: read.numCols, columnStart: starts, rowIndex: indices, values },
      rowLower: read.rowLower,
      rowUpper: read.rowUpper,
      lower: read.colLower,
      upper: read.colUpper,
      integer: read.integrality.length > 0 ? read.integrality : undefined,
    });
  } finally {
    model.dispose();
  }
}

/**
 * A model as plain data that the conventions of readers leave alone: no names, no signed zeros, no free rows, and
 * each other row as its one-sided halves.
 */
export function essence(problem: CanonicalProblem): object {
  const list = (values: ArrayLike<number> = []): number[] => Array.from(values, (value) => value + 0);
  const { columnStart, rowIndex, values } = transpose(problem.A);
  const halves = list(problem.rowLower).flatMap((lower, i) => {
    const terms = [rowIndex, values].map((array) => list(array.subarray(columnStart[i], columnStart[i + 1])));
    const upper = problem.rowUpper[i] + 0;
    // We add a range to its right-hand side exactly, and HiGHS adds their doubles.
    const isRange = lower < upper && Number.isFinite(upper - lower);
    const [atLeast, atMost] = [lower, upper].map((side) => (isRange ? Number(side.toPrecision(13)) : side));
    const sides = [{ atLeast }, { atMost }];
    return sides.filter((side) => Number.isFinite(side.atLeast ?? side.atMost)).map((side) => ({ terms, ...side }));
  });
  const { sense, Q } = problem;
  const [c, lower, upper, integer] = [problem.c, problem.lower, problem.upper, problem.integer].map((v) => list(v));
  return { sense, c, offset: problem.offset + 0, Q, halves, lower, upper, integer };
}
