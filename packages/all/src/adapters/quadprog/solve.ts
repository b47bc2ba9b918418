import { InputError, type Problem, solve, verify } from "#library";
import { backward, type Candidate, dot, forward, leastDistance, type Program } from "./least-distance.js";
import { type Matrix, type OneBased, toProgram } from "./read.js";

/** Every array starts at index 1. */
export interface QPResult {
  solution: number[];
  /** The size of each constraint's multiplier: never negative, even for an equality. */
  Lagrangian: number[];
  /** The objective, at index 1. */
  value: number[];
  unconstrained_solution: number[];
  /** The iterations taken, and then 0. */
  iterations: number[];
  /** The active constraints in rising order, and then zeros. */
  iact: number[];
  /** Empty for a verified optimum. Otherwise it says what went wrong, and the other fields mean nothing. */
  message: string;
}

function oneBased(values: Iterable<number>): number[] {
  const list: number[] = [];
  let k = 1;
  for (const value of values) list[k++] = value + 0;
  return list;
}

function toProblem({ D, d, normals, b, equalities }: Program): Problem {
  const rowUpper = b.map((limit, i) => (i < equalities ? limit : Infinity));
  return { Q: D, c: d.map((entry) => -entry), ...(b.length > 0 && { A: normals, rowLower: b, rowUpper }) };
}

/** What `verify` refuses goes to `solve`, which also proves infeasibility. Its multipliers are never quite 0. */
function optimise(program: Program, free: Float64Array): Candidate & { message: string } {
  const problem = toProblem(program);
  const candidate = leastDistance(program, free);
  const { x, rowDuals } = candidate;
  if (verify(problem, { status: "optimal", x, rowDuals, reducedCosts: x.map(() => 0), tolerance: 1e-11 }).ok) {
    return { ...candidate, message: "" };
  }
  const result = solve(problem);
  const { status, rowValues } = result;
  const isSlack = (dual: number, i: number): boolean => i >= program.equalities && dual < rowValues[i] - program.b[i];
  return {
    ...result,
    rowDuals: result.rowDuals.map((dual, i) => (isSlack(dual, i) ? 0 : dual)),
    message: status === "optimal" ? "" : status === "infeasible" ? "the constraints are inconsistent" : result.message,
  };
}

function answer(program: Program): QPResult {
  const { D, L, d, equalities } = program;
  const free = backward(L, forward(L, d));
  const { x, rowDuals, iterations, message } = optimise(program, free);
  const active = [...rowDuals.keys()].filter((i) => i < equalities || rowDuals[i] > 0).map((i) => i + 1);
  return {
    solution: oneBased(x),
    Lagrangian: oneBased(rowDuals.map(Math.abs)),
    value: oneBased([D.reduce((sum, row, i) => sum + x[i] * (dot(row, x) / 2 - d[i]), 0)]),
    unconstrained_solution: oneBased(free),
    iterations: oneBased([iterations, 0]),
    iact: oneBased(rowDuals.map((_, k) => active[k] ?? 0)),
    message,
  };
}

/**
 * Minimises ½xᵀDx − dᵀx subject to Aᵀx ≥ b, of which the first `meq` are equalities, in the form of quadprog: arrays
 * start at index 1, and bad input gives a `message`. With `factorized`, `Dmat` is R⁻¹, where D = RᵀR.
 */
export function solveQP(
  Dmat: Matrix,
  dvec: OneBased<number>,
  Amat: Matrix,
  bvec?: OneBased<number>,
  meq = 0,
  factorized: boolean | OneBased<number> = false,
): QPResult {
  const isFactorized = Boolean(typeof factorized === "object" ? factorized?.[1] : factorized);
  try {
    return answer(toProgram(Dmat, dvec, Amat, bvec, meq, isFactorized));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message } = error;
    return { solution: [], Lagrangian: [], value: [], unconstrained_solution: [], iterations: [], iact: [], message };
  }
}

/** What `require("quadprog")` gives. */
export const quadprog = { solveQP };
