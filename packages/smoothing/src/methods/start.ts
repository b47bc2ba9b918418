import { type F64, type Heap, vectorKernels } from "@opt/kernels";
import { type Averaging, DualAveraging } from "./dual-averaging.js";
import { ExcessiveGap } from "./excessive-gap.js";
import type { Iteration, SmoothGame, Space, SubgradientGame } from "./game.js";
import type { Run } from "./run.js";

export const METHODS = ["excessive-gap", "simple-averaging", "weighted-averaging", "truncated-averaging"] as const;
export type SmoothingMethod = (typeof METHODS)[number];

/** A game in a heap that any of the methods can play. */
export type Game = SmoothGame<F64, F64> &
  SubgradientGame<F64, F64> & {
    /** L ≥ ‖ξ‖, or M ≥ ‖ξ − ξ′‖ if `variation` is set. */
    slopeBound(variation: boolean): number;
  };

export function heapSpace(heap: Heap, length: number): Space<F64> {
  const { combine } = heap.kernels(vectorKernels);
  return { create: () => heap.f64(length), mix: (a, b, tau, out) => combine(length, 1 - tau, a, tau, b, out) };
}

export function start(game: Game, method: SmoothingMethod, delta = 0): Iteration<F64, F64> {
  if (method === "excessive-gap") return new ExcessiveGap(game, delta);
  const averaging = method.split("-")[0] as Averaging;
  return new DualAveraging(game, averaging, game.slopeBound(averaging === "truncated"), delta);
}

/** Steps on to the next evaluation of the bounds. One costs about half a step, so they thin out as the run grows. */
export function advance(iteration: Iteration<F64, F64>, run: Run): void {
  const count = Math.min(1 + (iteration.steps >> 5), 8, run.maxIterations - run.iterations);
  for (let k = 0; k < count; k++) iteration.step();
  run.iterations += count;
}
