import type { ColumnFactor } from "../algebra/factor.js";
import { dot } from "../algebra/numbers.js";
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
/** Columns that reinforce each other this many times more than random ones would are taken to be alike. */
const ALIKE = 3;

/**
 * Whether the columns that descend from rest are far from orthogonal, as those of spectra or of a blur are. Few of them
 * will stay free, and a gradient update would free them all. For k random columns ‖Az‖²/‖z‖² is about 1 + k/m.
 */
function columnsAreAlike(iterate: Iterate): boolean {
  const { matrix } = iterate;
  iterate.price();
  const z = iterate.x.map((_, j) => iterate.slope(j));
  const count = z.reduce((sum, slope) => sum + +(slope !== 0), 0);
  const terms = z.map((slope, j) => slope * matrix.norms[j]);
  return matrix.squaredImage(z) >= ALIKE * (1 + count / matrix.rows) * dot(terms, terms);
}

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
  const suitsGradients = Math.min(rows, columns) >= LEAST_FOR_GRADIENTS && (isTall || isWide);
  if (asked === "auto" && !start && suitsGradients && !columnsAreAlike(iterate)) {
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
