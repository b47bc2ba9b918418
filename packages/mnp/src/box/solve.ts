import type { ColumnFactor } from "../algebra/factor.js";
import type { Run, Stop } from "../run.js";
import type { LeastSquaresMethod } from "../types.js";
import { Cycles, type Ending, type Observer } from "./cycles.js";
import type { Iterate } from "./iterate.js";
import type { Settings } from "./settings.js";

/** With fewer rows or columns than this, coordinate updates are as quick as any. */
const LEAST_FOR_GRADIENTS = 48;
/** From this many columns for each row, b is usually within reach, and a few minor cycles from inside find it. */
const WIDE = 4;
/** About as many minor cycles on a wide matrix as cost the same as a whole run of coordinate updates. */
const WIDE_BUDGET = 4;
/** A wide start from inside makes all the columns dense, in no more entries than this. */
const MAX_DENSE_ENTRIES = 2 ** 25;

/**
 * Chooses the start and, for `auto`, the update. Gradient updates free many coordinates at once, which pays while their
 * columns are independent, or while the rows can be met exactly. Where that hope fails, `auto` starts again with
 * coordinate updates, which keep the free columns independent.
 */
export function solveBox(
  iterate: Iterate,
  factor: ColumnFactor,
  { method: asked, centroid, updatesPerCycle }: Settings,
  start: Float64Array | undefined,
  run: Run,
  observe?: Observer,
): { method: LeastSquaresMethod; stop: Stop | undefined } {
  const { rows, columns } = iterate.matrix;
  const cycle = (method: LeastSquaresMethod, abandon?: () => boolean): Ending => {
    factor.restart();
    const variant = { method, centroid, updatesPerCycle, abandon };
    return new Cycles(iterate, factor, variant, run, observe).solve(start !== undefined);
  };

  const isTall = rows >= columns;
  const isWide = columns >= WIDE * rows && rows * columns <= MAX_DENSE_ENTRIES;
  if (asked === "auto" && !start && Math.min(rows, columns) >= LEAST_FOR_GRADIENTS && (isTall || isWide)) {
    if (isWide) iterate.moveInside();
    const ending = cycle("projected-gradient", () => factor.hasQ || (isWide && run.minorCycles >= WIDE_BUDGET));
    if (ending !== "abandoned") return { method: "projected-gradient", stop: ending };
    iterate.rest();
  }

  const method = asked === "auto" ? "coordinate" : asked;
  if (start) iterate.moveTo(start);
  else if (method !== "coordinate") iterate.moveInside();
  return { method, stop: cycle(method) as Stop | undefined };
}
