import type { CanonicalProblem } from "@opt/core";
import type { Claim } from "@opt/core/internal";
import loadHighs, { type ModelData } from "highs";
import type { Transform } from "../transform.js";

export const highs = await loadHighs();

export function toModel(problem: CanonicalProblem): ModelData {
  const { A, c, offset, lower, upper, rowLower, rowUpper } = problem;
  const shape = { numRows: A.rows, numCols: A.columns };
  const matrix = { format: "csc", ...shape, starts: A.columnStart, indices: A.rowIndex, values: A.values } as const;
  const sense = highs.constants.objectiveSense[problem.sense];
  return { ...shape, sense, offset, colCost: c, colLower: lower, colUpper: upper, rowLower, rowUpper, matrix };
}

/** What HiGHS, without its own presolve, claims about an LP. Its `ipm` gives interior points, but no rays. */
export function solveWithHighs(problem: CanonicalProblem, solver: "simplex" | "ipm"): Claim | undefined {
  if (problem.A.columns === 0) {
    const none = new Float64Array(0);
    return { status: "optimal", point: { x: none, rowDuals: new Float64Array(problem.A.rows), reducedCosts: none } };
  }
  const model = highs.createModel(toModel(problem));
  try {
    model.options.set({ output_flag: false, presolve: "off", run_crossover: "off", solver });
    model.run();
    const status = model.getModelStatus();
    const { optimal, infeasible, unbounded } = highs.constants.modelStatus;
    const { colValue: x, rowDual: rowDuals, colDual: reducedCosts } = model.getSolution();
    if (status === optimal) return { status: "optimal", point: { x, rowDuals, reducedCosts } };
    if (solver === "ipm") return undefined;
    const rows = status === infeasible ? model.getDualRay()?.values : undefined;
    if (rows) return { status: "infeasible", farkasRay: { rows } };
    const ray = status === unbounded ? model.getPrimalRay()?.values : undefined;
    return ray && { status: "unbounded", x, ray };
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return undefined;
    throw error;
  } finally {
    model.dispose();
  }
}

export function undoClaim(transform: Transform, claim: Claim): Claim {
  if (claim.status === "optimal") return { ...claim, point: transform.undoPoint(claim.point) };
  if (claim.status === "infeasible") return { ...claim, farkasRay: transform.undoFarkasRay(claim.farkasRay) };
  const { c, rowLower } = transform.problem;
  const duals = { rowDuals: new Float64Array(rowLower.length), reducedCosts: new Float64Array(c.length) };
  return { ...claim, x: transform.undoPoint({ x: claim.x, ...duals }).x, ray: transform.undoDirection(claim.ray) };
}
