import type { Problem, Result, SolverOptions } from "@opt/core";
import { ipmMethod } from "@opt/ipm/internal";
import { pdhgMethod } from "@opt/pdhg/internal";
import { solveWith } from "@opt/presolve/internal";
import { solveSimplex } from "@opt/simplex";
import { autoMethod } from "./auto.js";
import type { MethodName } from "./methods.js";
import { type Continuable, withCrossover } from "./vertex.js";

type Solver = (problem: Problem, options: SolverOptions, vertex: boolean | undefined) => Result;

const continuable =
  (create: Continuable): Solver =>
  (problem, options, vertex) =>
    solveWith(vertex ? withCrossover(create) : create(), problem, options);

const firstOrder = (name: Parameters<typeof pdhgMethod>[0]): Solver =>
  continuable((afterwards) => pdhgMethod(name, { afterwards }));

export const solvers: Record<MethodName, Solver> = {
  auto: (problem, options, vertex) => solveWith(autoMethod(vertex), problem, options),
  simplex: (problem, options) => solveSimplex(problem, options),
  ipm: continuable(ipmMethod),
  pdhg: firstOrder("pdhg"),
  pdcs: firstOrder("pdcs"),
  rpdhg: firstOrder("rpdhg"),
  "rpdhg-ahr": firstOrder("rpdhg-ahr"),
};
