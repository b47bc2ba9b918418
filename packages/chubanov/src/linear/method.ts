import { UnsupportedError } from "@opt/core";
import { toRationalProblem } from "@opt/core/internal";
import type { Rational } from "@opt/linalg/exact";
import { isLinearProgram, type Method, type Task } from "@opt/presolve/internal";
import { repair } from "./exact/repair.js";
import { toStandardForm } from "./exact/standard-form.js";
import { entriesOf } from "./exact/system.js";
import type { Descent } from "./optimise/descent.js";
import { optimise, type Proof } from "./optimise/solve.js";
import { Work } from "./work.js";

const STEPS_PER_REPORT = 64;
/** The relative error that data computed in doubles may carry. */
const ROUNDING = 4 * Number.EPSILON;

const toDoubles = (values: readonly Rational[]): Float64Array => Float64Array.from(values, (value) => value.toNumber());

function solveTask({ problem, objectiveUnit, referee, run }: Task): void {
  const program = toRationalProblem(problem);
  const { rows, columns } = problem.A;
  const { system, offset, undo } = toStandardForm(program, ROUNDING);
  const offerPrimal = (x: readonly Rational[]): boolean => {
    const duals = { rowDuals: new Float64Array(rows), reducedCosts: new Float64Array(columns) };
    return referee.offerPoint({ x: toDoubles(undo(x)), ...duals }, false);
  };
  const work = new Work(run);
  const constant = offset.add(program.offset).toNumber();
  const best: { point?: Float64Array; cost: number } = { cost: Infinity };
  const observe = ({ incumbent, incumbentCost }: Descent): void => {
    if (incumbentCost < best.cost) [best.point, best.cost] = [incumbent, incumbentCost];
    if (run.iterations % STEPS_PER_REPORT === 0) work.report(best.point && (best.cost + constant) / objectiveUnit);
  };
  const accepts = (proof: Proof): boolean => {
    if (proof.status === "unbounded")
      return referee.offerDirection(toDoubles(undo(proof.ray, true))) || offerPrimal(proof.x);
    const rowDuals = toDoubles(proof.y.slice(0, rows));
    if (proof.status === "infeasible") return referee.offerFarkasRay({ rows: rowDuals });
    const z = [...program.c];
    for (const { row, column, value } of entriesOf(program.A))
      z[column] = z[column].subtract(value.multiply(proof.y[row]));
    return referee.offerPoint({ x: toDoubles(undo(proof.x)), rowDuals, reducedCosts: toDoubles(z) });
  };
  if (work.attempt(() => optimise(system, work, { shortcut: true, observe, accepts })) || !best.point) return;
  // Only the exact solve gives the free variables their values, so it runs even after a limit.
  const x = repair(system, best.point, Object.assign(Work.from({}), { isLenient: true }));
  if (x) offerPrimal(x);
}

/** Chubanov's 2015 optimiser. */
export const chubanovLpMethod: Method = {
  name: "chubanov-lp",
  defaultMaxIterations: 100_000_000,
  admit(problem) {
    if (isLinearProgram(problem)) return;
    const feature = problem.Q ? "quadratic objective" : "cones";
    const complaint = `chubanov-lp is for linear programs, but this has ${problem.Q ? "a " : ""}${feature}`;
    throw new UnsupportedError(feature, complaint);
  },
  // Presolve rounds the data, after which an exact proof would be of another problem.
  prefers: () => ({ presolve: false }),
  work(task) {
    // It has only one road, so it takes the unreduced problem once.
    if (task.last || (!task.alternative && task.problem !== task.whole.problem)) solveTask(task);
  },
};
