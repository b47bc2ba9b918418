import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { SparseMatrix } from "@opt/all";
import { timed } from "../timing.js";
import { toClarabelForm } from "./clarabel-form.js";
import { type Adapter, NOT_TAKEN, noAnswer, type Solver } from "./solver.js";

type Columns = [columnStart: Int32Array, rowIndex: Int32Array, values: Float64Array];

/** The binding that the modelling layer of cvxjs calls. The last two arguments are JSON. */
interface Binding {
  solve(
    ...args: [
      ...P: Columns,
      q: Float64Array,
      ...A: Columns,
      b: Float64Array,
      n: number,
      m: number,
      cones: string,
      settings: string,
    ]
  ): { status: string; obj_val?: number; x?: number[]; iterations: number };
}

export const CVXJS = fileURLToPath(new URL("../../peers/node_modules/cvxjs/", import.meta.url));
/** The default of Clarabel and of cvxjs. The binding between them has a lower one. */
const MAX_ITERATIONS = 200;

function columns({ columnStart, rowIndex, values }: SparseMatrix): Columns {
  return [columnStart, rowIndex, values];
}

export function clarabelAdapter(): Adapter {
  if (!existsSync(CVXJS)) throw new Error('cvxjs is not installed: run "npm run peers" in tooling/bench');
  const require = createRequire(CVXJS);
  const binding: Binding = require("./wasm/pkg/nodejs/clarabel_wasm.js");

  const solve: Solver = (problem, { timeLimit, tolerance }) => {
    const form = toClarabelForm(problem);
    if (!form) return { value: noAnswer(NOT_TAKEN), seconds: 0 };
    const { P, q, A, b } = form;
    const cones = JSON.stringify(form.cones);
    const gaps = { tol_gap_abs: tolerance, tol_gap_rel: tolerance };
    const settings = JSON.stringify({ max_iter: MAX_ITERATIONS, time_limit: Math.min(timeLimit, 1e10), ...gaps });
    const { value, seconds } = timed(() =>
      binding.solve(...columns(P), q, ...columns(A), b, q.length, b.length, cones, settings),
    );
    const { iterations, obj_val = Number.NaN, x = [] } = value;
    // The binding has one word for both limits, and "unknown" for reduced accuracy and numerical trouble.
    const limit = iterations < MAX_ITERATIONS ? "time-limit" : "iteration-limit";
    const status = value.status === "max_iterations" ? limit : value.status;
    const objective = problem.offset + (problem.sense === "maximize" ? -obj_val : obj_val);
    return { value: { status, objective, x: Float64Array.from(x), iterations }, seconds };
  };
  return { solve, about: `the WebAssembly build in cvxjs ${require("./package.json").version}` };
}
