import { Heap } from "@opt/kernels";
import { InputError } from "@opt/linalg";
import { requireKnownKeys, requireOneOf } from "@opt/linalg/internal";
import { RUN_KEYS, Run, relativeGap, requireNonnegative } from "../methods/run.js";
import { PROX_FUNCTIONS } from "../methods/simplex.js";
import { advance, METHODS, start } from "../methods/start.js";
import { ProjectedSubgradient } from "../methods/subgradient.js";
import { matrixGame } from "./game.js";
import type { SaddleOptions, SaddleProblem, SaddleResult } from "./types.js";

const DEFAULT_GAP = 1e-3;
const KEYS = ["method", "prox", "absoluteGap", "stopOn", "oracleError", "respond", ...RUN_KEYS];

/** Brackets the value of a bilinear saddle problem, between what one u secures and what one x concedes. */
export function solveSaddle(problem: SaddleProblem, options: SaddleOptions = {}): SaddleResult {
  return bracketSaddle(problem, options, (lower, upper) => [lower, upper]);
}

/** `restate` turns the bounds into the caller's terms, in which they are judged and reported. */
export function bracketSaddle(
  problem: SaddleProblem,
  options: SaddleOptions,
  restate: (lower: number, upper: number) => [number, number],
): SaddleResult {
  requireKnownKeys(options, "options", KEYS);
  const { method = "excessive-gap", prox = "euclidean", stopOn = "gap", respond } = options;
  const run = new Run(options, DEFAULT_GAP);
  const absoluteGap = requireNonnegative(options.absoluteGap ?? 0, "options.absoluteGap");
  const delta = requireNonnegative(options.oracleError ?? 0, "options.oracleError");
  const isSubgradient = requireOneOf(method, "options.method", [...METHODS, "subgradient"]) === "subgradient";
  requireOneOf(prox, "options.prox", isSubgradient ? ["euclidean"] : PROX_FUNCTIONS);
  const byTheory = requireOneOf(stopOn, "options.stopOn", ["gap", "theory"]) === "theory";
  if (byTheory && !absoluteGap) throw new InputError("options.absoluteGap", "must be positive to stop on theory");
  if (isSubgradient && run.maxIterations === Infinity) {
    throw new InputError("options.maxIterations", "must be finite, since it sets the subgradient method's step");
  }
  if (respond !== undefined && typeof respond !== "function") {
    throw new InputError("options.respond", "must be a function");
  }

  return Heap.temporary((heap) => {
    const game = matrixGame(heap, problem, options);
    const iteration =
      method === "subgradient"
        ? new ProjectedSubgradient(game, game.slopeBound(false), run.maxIterations)
        : start(game, method, delta);
    let [lower, upper] = [-Infinity, Infinity];
    let x = new Float64Array();
    let u = x;
    for (; ; advance(iteration, run)) {
      let stop = byTheory ? run.report(method, -Infinity, Infinity) : undefined;
      if (byTheory && !stop && iteration.gapBound > absoluteGap) continue;
      const [secured, conceded] = game.bounds(iteration.x, iteration.u);
      if (secured > lower) [lower, u] = [secured, heap.viewF64(iteration.u, game.dual.length).slice()];
      if (conceded < upper) [upper, x] = [conceded, heap.viewF64(iteration.x, game.primal.length).slice()];
      const [lowerBound, upperBound] = restate(lower, upper);
      if (!byTheory) stop = run.report(method, lowerBound, upperBound);
      const closed = upper - lower <= absoluteGap || relativeGap(lowerBound, upperBound) <= run.gap;
      const status = closed ? "optimal" : stop;
      if (status)
        return { status, x, u, lowerBound, upperBound, method, iterations: run.iterations, seconds: run.seconds };
    }
  });
}
