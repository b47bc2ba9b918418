import { findConflict, type Problem, type Result, ranging, verify, type WriteFormat, writeProblem } from "@opt/all";
import { placeFacilities } from "../pages/facilities/towns.js";
import { traceFrontier } from "../pages/frontier/portfolio.js";
import { cutGraph } from "../pages/max-cut/relaxation.js";
import { tracePaths } from "../pages/polygon/paths.js";
import { readSource } from "../pages/solve/source/read.js";

interface Solved {
  problem: Problem;
  result: Result;
}

const CONFLICT_SECONDS = 60;

/** Whatever could hold up the page, other than a plain solve. Inputs and outputs must survive `structuredClone`. */
export const tasks = {
  read: readSource,
  write: ({ problem, format }: { problem: Problem; format: WriteFormat }) => writeProblem(problem, format),
  verify: ({ problem, result }: Solved) => verify(problem, result),
  ranging: ({ problem, result }: Solved) => ranging(problem, result),
  conflict: ({ problem, result }: Solved) =>
    findConflict(problem, { relax: result.relaxed, timeLimit: CONFLICT_SECONDS }),
  paths: tracePaths,
  frontier: traceFrontier,
  cut: cutGraph,
  facilities: placeFacilities,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;
