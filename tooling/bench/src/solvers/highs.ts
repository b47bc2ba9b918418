import { createRequire } from "node:module";
import type { CanonicalProblem } from "@opt/all";
import type { Highs, Model, ModelData } from "highs";
import { timed } from "../timing.js";
import type { Solver } from "./solver.js";

// The package's types describe its CommonJS build.
export const highs: Highs = await createRequire(import.meta.url)("highs")();

const STATUS_NAMES = new Map<number, string>(
  Object.entries(highs.constants.modelStatus).map(([name, code]) => [
    code,
    name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
  ]),
);
const TOLERANCES = ["primal_feasibility_tolerance", "dual_feasibility_tolerance", "ipm_optimality_tolerance"];

export function toModelData({ A, c, sense, offset, lower, upper, rowLower, rowUpper }: CanonicalProblem): ModelData {
  const size = { numRows: A.rows, numCols: A.columns };
  return {
    ...size,
    sense: highs.constants.objectiveSense[sense],
    offset,
    colCost: c,
    colLower: lower,
    colUpper: upper,
    rowLower,
    rowUpper,
    matrix: { ...size, format: "csc", starts: A.columnStart, indices: A.rowIndex, values: A.values },
  };
}

function countIterations(model: Model): number {
  const counts = ["simplex", "ipm", "crossover", "pdlp"].map((phase) =>
    Number(model.info.get(`${phase}_iteration_count`)),
  );
  return counts.reduce((sum, count) => sum + Math.max(0, count), 0);
}

/** `algorithm` is a value of HiGHS's option `solver`. Each call has a new model, so no basis carries over. */
export function highsSolver(algorithm: "choose" | "ipm" | "pdlp"): Solver {
  return (problem, { timeLimit, tolerance }) => {
    if (problem.Q || problem.cones) throw new Error("the highs adapter takes linear programs only");
    return highs.withModel((model) => {
      model.options.set({ output_flag: false, solver: algorithm, time_limit: timeLimit });
      // With the separate tolerances, HiGHS rechecks PDLP's relative errors as absolute ones and withdraws its claim.
      const governing = algorithm === "pdlp" ? ["kkt_tolerance"] : TOLERANCES;
      if (tolerance !== undefined) for (const option of governing) model.options.set(option, tolerance);
      model.passModel(toModelData(problem));
      const { value, seconds } = timed(() => model.run());
      const status = STATUS_NAMES.get(value.modelStatus) ?? "unknown";
      const x = status === "optimal" ? model.getSolution().colValue : new Float64Array();
      const objective = status === "optimal" ? model.getObjectiveValue() : Number.NaN;
      return { value: { status, objective, x, iterations: countIterations(model) }, seconds };
    });
  };
}
