import type { Program } from "../program.js";
import type { Domain } from "./domain.js";

/** sign·x[column] ≤ constant + slope·x[by], where `by` is an integer column. */
export interface VariableBound {
  column: number;
  sign: number;
  by: number;
  slope: number;
  constant: number;
}

/** In entries that propagation reads. */
const MOST_WORK = 3e6;
const MOST_BOUNDS = 50_000;

/**
 * Propagates both values of each binary column. What holds either way is kept in the domain, and what holds one way is
 * returned as a variable bound. Returns nothing if there is no solution.
 */
export function probe({ integer }: Program, domain: Domain): VariableBound[] | undefined {
  const { lower, upper, trail } = domain;
  const found: VariableBound[] = [];
  const limit = domain.work + MOST_WORK;
  const consequences = (j: number, value: number): Map<number, number[]> | undefined => {
    const mark = trail.length;
    domain.tighten(j, value, value);
    const ranges = domain.propagate() ? new Map<number, number[]>() : undefined;
    for (let k = mark + 3; k < trail.length; k += 3) ranges?.set(trail[k], [lower[trail[k]], upper[trail[k]]]);
    domain.work += 10 * (trail.length - mark);
    domain.backtrack(mark);
    return ranges;
  };
  if (!domain.propagate()) return undefined;
  for (let by = 0; by < integer.length && domain.work < limit; by++) {
    if (!integer[by] || lower[by] !== 0 || upper[by] !== 1) continue;
    const [off, on] = [consequences(by, 0), consequences(by, 1)];
    if (!off || !on) domain.tighten(by, off ? 0 : 1, off ? 0 : 1);
    else {
      for (const column of new Set([...off.keys(), ...on.keys()])) {
        const range = [lower[column], upper[column]];
        const [ifOff, ifOn] = [off.get(column) ?? range, on.get(column) ?? range];
        domain.tighten(column, Math.min(ifOff[0], ifOn[0]), Math.max(ifOff[1], ifOn[1]));
        for (const side of [0, 1]) {
          const sign = 2 * side - 1;
          const slope = sign * (ifOn[side] - ifOff[side]);
          if (Math.abs(slope) > 1e-6 && Math.abs(slope) < 1e7 && found.length < MOST_BOUNDS)
            found.push({ column, sign, by, slope, constant: sign * ifOff[side] });
        }
      }
    }
    if (!domain.propagate()) return undefined;
  }
  return found;
}
