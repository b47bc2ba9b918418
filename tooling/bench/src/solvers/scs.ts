import { createRequire } from "node:module";
import { timed } from "../timing.js";
import { toClarabelForm } from "./clarabel-form.js";
import { type Adapter, NOT_TAKEN, noAnswer, type Solver } from "./solver.js";

type Settings = Record<"epsAbs" | "epsRel" | "maxIters" | "timeLimitSecs" | "verbose", number>;

interface Binding {
  ScsSettings: new () => Settings;
  setDefaultSettings(settings: Settings): void;
  solve(data: object, cone: object, settings: Settings): { statusVal: number; x?: number[]; info: Info };
}

type Info = Record<"iter" | "pobj", number>;

const CLAIM_OF = new Map([
  [1, "optimal"],
  [-1, "unbounded"],
  [-2, "infeasible"],
]);

/** SCS takes Clarabel's form, with the cones in the same order. This build has no semidefinite cone. */
export async function scsAdapter(): Promise<Adapter> {
  const binding: Binding = await createRequire(import.meta.url)("scs-solver")();

  const solve: Solver = (problem, { timeLimit, tolerance }) => {
    const form = toClarabelForm(problem);
    if (!form) return { value: noAnswer(NOT_TAKEN), seconds: 0 };
    const { P, q, A, b } = form;
    const { zero, nonneg, soc, exp, power } = form.cones;
    const quadratic = problem.Q && { P_x: P.values, P_i: P.rowIndex, P_p: P.columnStart };
    const data = { m: A.rows, n: A.columns, A_x: A.values, A_i: A.rowIndex, A_p: A.columnStart, ...quadratic, b, c: q };
    const cone = { z: zero, l: nonneg, q: soc, qsize: soc.length, ep: exp, ed: 0, p: power, psize: power.length };
    const settings = new binding.ScsSettings();
    binding.setDefaultSettings(settings);
    Object.assign(settings, { verbose: 0, maxIters: 2 ** 31 - 1, timeLimitSecs: timeLimit });
    if (tolerance !== undefined) Object.assign(settings, { epsAbs: tolerance, epsRel: tolerance });

    const { value, seconds } = timed(() => binding.solve(data, cone, settings));
    const { iter: iterations, pobj } = value.info;
    const status = CLAIM_OF.get(value.statusVal) ?? (seconds >= timeLimit ? "time-limit" : "unknown");
    const objective = problem.offset + (problem.sense === "maximize" ? -pobj : pobj);
    return { value: { status, objective, x: Float64Array.from(value.x ?? []), iterations }, seconds };
  };
  return { solve };
}
