import type { System } from "../exact/system.js";
import type { Box } from "../geometry/boxes.js";
import { Flat, unscale } from "../geometry/flat.js";
import { eliminate } from "../geometry/tableau.js";
import type { Work } from "../work.js";

/** What a procedure learns of a flat. With neither a point nor divisors, the cube holds no solution. */
export interface Finding {
  /** A nonnegative point of the flat. */
  point?: Float64Array;
  /** Every solution in the cube has yⱼ ≤ 1/divisorⱼ. */
  divisors?: Float64Array;
  /** An s ≥ 0 with sᵀy = −2 on the whole flat. */
  refutation?: Float64Array;
}

export type Procedure = (flat: Flat, work: Work) => Finding;

/**
 * The outer loop of both papers: shrinks the box, and deletes a variable whose bound falls below its floor. The finding
 * is in the system's variables. `observe` sees each box.
 */
export function shrinkBox(
  system: System,
  { floor, upper }: Box,
  procedure: Procedure,
  work: Work,
  observe?: (weights: Float64Array) => void,
): Finding {
  for (const weights = upper.slice(); ; ) {
    observe?.(weights);
    work.report();
    work.check();
    const tableau = eliminate(system, weights, work);
    if (!tableau) return {};
    const { live } = tableau;
    const { point, divisors, refutation } = Flat.with(tableau, weights, work, (flat): Finding => {
      const isRefuted = flat.origin.some((entry, j) => !Number.isFinite(entry) || (entry < 0 && flat.row(j)[j] === 0));
      return isRefuted ? {} : procedure(flat, work);
    });
    if (point) return { point: unscale(live, weights, point) };
    if (refutation) {
      const inverses = weights.map((weight) => 1 / weight);
      return { refutation: unscale(live, inverses, refutation) };
    }
    if (!divisors?.some((divisor) => divisor > 1)) return {};
    for (const [place, j] of live.entries()) {
      if (!(divisors[place] > 1)) continue;
      const grid = floor[j] / (3 * weights.length);
      const bound = weights[j] / divisors[place];
      weights[j] = bound < floor[j] ? 0 : work.rounded ? Math.min(weights[j], grid * Math.ceil(bound / grid)) : bound;
    }
  }
}
