import { type MethodName, type Problem, type Result, solve } from "@opt/all";
import { messageOf } from "../../ui/format.js";
import type { Point } from "../../ui/plane.js";

export interface Path {
  method: MethodName;
  /** The iterates in order, and then the answer. */
  points: Point[];
  result?: Result;
  error?: string;
}

interface Visit {
  iteration: number;
  x: Float64Array;
}

/**
 * The methods that have a path of their own in two variables, and trace it fast enough to follow a drag. The others
 * report no point before their answer, retrace one of these, or begin far outside the figure.
 */
export const DRAWABLE: readonly MethodName[] = [
  "simplex",
  "ipm",
  "ipm-layered",
  "ipm-barrier",
  "pdhg",
  "pdcs",
  "rpdhg",
  "chubanov-sdp",
];

const MAX_REPORTS = 300;
const SECONDS = 2;
/** Every iterate up to this one is shown. */
const DETAILED_ITERATIONS = 64;

/** Presolve is off, since it would leave the methods little to do. */
function watch(problem: Problem, method: MethodName, maxIterations?: number): { visits: Visit[]; result: Result } {
  const visits: Visit[] = [];
  const result = solve(problem, {
    method,
    maxIterations,
    presolve: false,
    timeLimit: SECONDS,
    onProgress({ iteration }, current) {
      if (visits.length < MAX_REPORTS) visits.push({ iteration, x: current().x });
    },
  });
  return { visits, result };
}

/** A first-order method reports seldom, but always as it stops. So a run that is stopped at k shows iterate k. */
function trace(problem: Problem, method: MethodName): Path {
  const { visits, result } = watch(problem, method);
  const reported = new Set(visits.map(({ iteration }) => iteration));
  for (let k = 1; k < Math.min(result.iterations, DETAILED_ITERATIONS + 1); k++) {
    if (!reported.has(k)) visits.push(...watch(problem, method, k).visits.filter(({ iteration }) => iteration === k));
  }
  const points = [...visits.sort((a, b) => a.iteration - b.iteration), result]
    .map(({ x }): Point => [x[0], x[1]])
    .filter((point) => point.every(Number.isFinite));
  return { method, points, result };
}

export function tracePaths({ problem, methods }: { problem: Problem; methods: readonly MethodName[] }): Path[] {
  return methods.map((method) => {
    try {
      return trace(problem, method);
    } catch (error) {
      return { method, points: [], error: messageOf(error) };
    }
  });
}
