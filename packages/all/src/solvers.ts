import { type ChubanovMethod, solveChubanov } from "@opt/chubanov";
import { type Problem, type Result, type SolverOptions, UnsupportedError } from "@opt/core";
import {
  adaptiveMethod,
  barrierMethod,
  endgameMethod,
  inexactMethod,
  ipmMethod,
  layeredMethod,
} from "@opt/ipm/internal";
import { type MipOptions, solveMip } from "@opt/mip";
import type { PdhgMethod } from "@opt/pdhg";
import { pdhgMethod } from "@opt/pdhg/internal";
import { solveWith } from "@opt/presolve/internal";
import { solveSimplex } from "@opt/simplex";
import { solveCircuitFom, solveExact } from "@opt/tardos";
import { autoMethod } from "./auto.js";
import type { MethodName } from "./methods.js";
import { type Continuable, withCrossover } from "./vertex.js";

type Solver = (problem: Problem, options: MipOptions, vertex: boolean | undefined) => Result;

const continuable =
  (create: Continuable): Solver =>
  (problem, options, vertex) =>
    solveWith(vertex ? withCrossover(create) : create(), problem, options);

/** For a method that has no crossover. */
const asItEnds =
  (name: MethodName, solve: (problem: Problem, options: SolverOptions) => Result): Solver =>
  (problem, options, vertex) => {
    if (!vertex) return solve(problem, options);
    throw new UnsupportedError(
      "vertex",
      `${name} does not take the option vertex; start simplex from its result instead`,
    );
  };

const firstOrder = (name: PdhgMethod): Solver => continuable((afterwards) => pdhgMethod(name, { afterwards }));
const rescaling = (method: ChubanovMethod): Solver =>
  asItEnds(method, (problem, options) => solveChubanov(problem, { ...options, method }));
const exact = (method: "tardos-dnv" | "tardos-msd"): Solver =>
  asItEnds(method, (problem, options) => solveExact(problem, { ...options, method }));

export const solvers: Record<MethodName, Solver> = {
  auto: (problem, options, vertex) => solveWith(autoMethod(vertex), problem, options),
  simplex: (problem, options) => solveSimplex(problem, options),
  "branch-and-cut": (problem, options, vertex) => {
    if (!vertex) return solveMip(problem, options);
    throw new UnsupportedError(
      "vertex",
      "an integer solution has no basis, so branch-and-cut does not take the option vertex",
    );
  },
  ipm: continuable(ipmMethod),
  "ipm-layered": continuable(layeredMethod),
  "ipm-inexact": continuable(inexactMethod),
  "ipm-adaptive": continuable(adaptiveMethod),
  "ipm-endgame": continuable(endgameMethod),
  "ipm-barrier": continuable(barrierMethod),
  pdhg: firstOrder("pdhg"),
  pdcs: firstOrder("pdcs"),
  rpdhg: firstOrder("rpdhg"),
  "rpdhg-ahr": firstOrder("rpdhg-ahr"),
  "chubanov-lp": rescaling("chubanov-lp"),
  "chubanov-socp": rescaling("chubanov-socp"),
  "chubanov-sdp": rescaling("chubanov-sdp"),
  "tardos-dnv": exact("tardos-dnv"),
  "tardos-msd": exact("tardos-msd"),
  "circuit-fom": asItEnds("circuit-fom", solveCircuitFom),
};
