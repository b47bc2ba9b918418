// Each contestant puts the problem in its own form, which is not timed, and returns a solve from scratch.
import { type CanonicalProblem, solve } from "@opt/all";
import { transpose } from "@opt/linalg/internal";
import { problemAt } from "../../problem-file.js";
import { type Answer, noAnswer } from "../../solvers/solver.js";
import { fastest, type Timed, timed } from "../../timing.js";
import { toTable } from "./table.js";

type Contestant = (problem: CanonicalProblem, timeLimit: number) => Promise<() => Answer>;

/** The gap that the judge allows. With its default of 1e-4, HiGHS would stop short of the published optima. */
const HIGHS_GAP = 1e-6;

const optimum = (objective: number, x: Float64Array): Answer => ({ status: "optimal", objective, x, iterations: 0 });

export const CONTESTANTS: Record<string, Contestant> = {
  opt: async (problem, timeLimit) => () => {
    const { status, objective, x, nodes = 0 } = solve(problem, { timeLimit });
    return { status, objective, x, iterations: nodes };
  },

  async highs(problem, timeLimit) {
    const { highs, toModelData } = await import("../../solvers/highs.js");
    const { modelStatus } = highs.constants;
    return () =>
      highs.withModel((model) => {
        model.options.set({ output_flag: false, time_limit: timeLimit, mip_rel_gap: HIGHS_GAP });
        model.passModel({ ...toModelData(problem), integrality: Int32Array.from(problem.integer ?? []) });
        const status = model.run().modelStatus;
        if (status === modelStatus.optimal) return optimum(model.getObjectiveValue(), model.getSolution().colValue);
        return noAnswer(status === modelStatus.timeLimit ? "time-limit" : `status ${status}`);
      });
  },

  async "glpk.js"({ A, c, sense, offset, lower, upper, rowLower, rowUpper, integer }, timeLimit) {
    const glpk = await (await import("glpk.js/node")).default();
    const range = (lb: number, ub: number) => {
      const open = lb > -Infinity ? glpk.GLP_LO : ub < Infinity ? glpk.GLP_UP : glpk.GLP_FR;
      return { lb, ub, type: lb === ub ? glpk.GLP_FX : ub - lb < Infinity ? glpk.GLP_DB : open };
    };
    const names = Array.from(c, (_, j) => `x${j}`);
    const { columnStart: start, rowIndex, values } = transpose(A);
    const direction = sense === "maximize" ? glpk.GLP_MAX : glpk.GLP_MIN;
    const model = {
      name: "model",
      objective: { direction, name: "cost", vars: names.map((name, j) => ({ name, coef: c[j] })) },
      subjectTo: Array.from(rowLower, (least, i) => ({
        name: `r${i}`,
        vars: Array.from(rowIndex.subarray(start[i], start[i + 1]), (j, k) => ({
          name: names[j],
          coef: values[start[i] + k],
        })),
        bnds: range(least, rowUpper[i]),
      })),
      bounds: names.map((name, j) => ({ name, ...range(lower[j], upper[j]) })),
      generals: names.filter((_, j) => integer?.[j]),
    };
    return () => {
      const { status, z, vars } = glpk.solve(model, { msglev: glpk.GLP_MSG_OFF, tmlim: Math.ceil(timeLimit) }).result;
      if (status === glpk.GLP_OPT)
        return optimum(
          z + offset,
          Float64Array.from(names, (name) => vars[name]),
        );
      return noAnswer(status === glpk.GLP_NOFEAS ? "infeasible" : "time-limit");
    };
  },

  async yalps(problem, timeLimit) {
    const yalps = await import("yalps");
    const { constraints, variables, integers, read } = toTable(problem);
    const model = { direction: problem.sense, objective: "cost", constraints, variables, integers };
    return () => {
      const solution = yalps.solve(model, { timeout: 1000 * timeLimit, maxIterations: Infinity, maxPivots: Infinity });
      return solution.status === "optimal"
        ? optimum(...read(Object.fromEntries(solution.variables)))
        : noAnswer(solution.status);
    };
  },

  // It has a time limit, but its result does not say whether that was reached. So it gets none, and is stopped.
  async "javascript-lp-solver"(problem) {
    // Its declarations describe the CommonJS build, in which the default export lies one level deeper.
    const solver = (await import("javascript-lp-solver")).default as unknown as {
      Solve(model: object): Record<string, number>;
    };
    const { constraints, variables, integers, read } = toTable(problem);
    const ints = Object.fromEntries(integers.map((name) => [name, true]));
    const model = {
      optimize: "cost",
      opType: problem.sense === "maximize" ? "max" : "min",
      constraints,
      variables,
      ints,
    } as const;
    return () => {
      const { feasible, ...values } = solver.Solve(model);
      return feasible ? optimum(...read(values)) : noAnswer("infeasible");
    };
  },
};

/** Runs in an `Isolate`. */
export async function timeContestant(
  name: string,
  path: string,
  timeLimit: number,
  repeats: number,
): Promise<Timed<Answer>> {
  const solveOnce = await CONTESTANTS[name](problemAt(path), timeLimit);
  return fastest(repeats, () => timed(solveOnce));
}
