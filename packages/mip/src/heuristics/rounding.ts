import type { Scene } from "../search/scene.js";

/** In entries that propagation reads. */
const MOST_WORK = 1e7;

/** Offers the relaxation's solution with each fractional column moved the way that no row forbids, if all have one. */
export function round(scene: Scene, fractional: number[]): void {
  const { lp, locks, program, ledger } = scene;
  if (fractional.some((j) => locks.down[j] > 0 && locks.up[j] > 0)) return;
  const x = lp.x.slice();
  let objective = lp.bound;
  for (const j of fractional) {
    x[j] = locks.down[j] > 0 || (locks.up[j] === 0 && program.c[j] < 0) ? Math.ceil(x[j]) : Math.floor(x[j]);
    objective += program.c[j] * (x[j] - lp.x[j]);
  }
  if (objective <= scene.cutoff) ledger.offer(program, x);
}

/**
 * Fixes the integers in turn, each as near to x as those before it allow, and turns back one step at most. Columns at
 * their lower bounds go last, since they decide least. `holds` says whether propagation has met no conflict.
 */
export function roundWithPropagation({ domain, integers, lp: { x } }: Scene, shake: (j: number) => number) {
  const { lower, upper, trail } = domain;
  const start = trail.length;
  const rise = x.map((value, j) => Math.min(1, value - lower[j]));
  const target = x.slice();
  const limit = domain.work + MOST_WORK;
  let holds = true;
  const fix = (j: number, value: number): boolean => {
    const mark = trail.length;
    if (domain.tighten(j, value, value) && domain.propagate()) return true;
    domain.backtrack(mark);
    return false;
  };
  for (const j of integers.toSorted((a, b) => rise[b] - rise[a])) {
    const value = Math.min(upper[j], Math.max(lower[j], Math.round(x[j] + shake(j))));
    const other = value === upper[j] || (value > x[j] && value > lower[j]) ? value - 1 : value + 1;
    holds &&= domain.work < limit && (fix(j, value) || fix(j, other));
    target[j] = holds ? lower[j] : value;
  }
  domain.backtrack(start);
  return { target, holds };
}
