import type { Random } from "@opt/problems";
import type { OracleCut, OracleProblem } from "./types.js";

export const inner = (u: ArrayLike<number>, v: ArrayLike<number>): number =>
  Array.from(u).reduce((sum, entry, j) => sum + entry * v[j], 0);

export interface Known {
  problem: OracleProblem;
  optimum: number;
}

/** Maximise ⟨c, x⟩ over a ball. */
export function ball(c: number[], centre: number[], size: number, radius = Math.hypot(...centre) + size): Known {
  const separate = (x: Float64Array): OracleCut | null => {
    const a = centre.map((entry, j) => x[j] - entry);
    const distance = Math.hypot(...a);
    return distance <= size ? null : { a, b: inner(a, centre) + size * distance };
  };
  return { problem: { sense: "maximize", c, radius, separate }, optimum: inner(c, centre) + size * Math.hypot(...c) };
}

/** An oracle that returns the first of the cuts that is violated. */
export function firstViolated(cuts: OracleCut[]): OracleProblem["separate"] {
  return (x) => cuts.find(({ a, b }) => inner(a, x) > b);
}

/**
 * Random rows that hold on the unit ball about the origin, and the box of half-width 3. The optimum is planted:
 * c is a positive combination of the rows that are tight at one point.
 */
export function polytope(random: Random, n: number, nonnegative: boolean): Known {
  const entry = (): number => (nonnegative ? random.uniform() : random.normal());
  const best = Array.from({ length: n }, () => (1.5 + random.uniform()) * (nonnegative || random.chance(0.5) ? 1 : -1));
  const c = best.map(() => 0);
  const cuts: OracleCut[] = [];
  for (let i = 0; i < 6 * n; i++) {
    const a = best.map(entry);
    const level = inner(a, best);
    const tight = i % 3 === 0 && level >= Math.hypot(...a);
    cuts.push({ a, b: tight ? level : Math.max(level, Math.hypot(...a)) + random.uniform() });
    if (tight) for (let j = 0; j < n; j++) c[j] += a[j];
  }
  for (let j = 0; j < n; j++)
    for (const side of [1, -1]) cuts.push({ a: best.map((_, k) => (k === j ? side : 0)), b: 3 });
  return {
    problem: { sense: "maximize", c, radius: 3 * Math.sqrt(n), nonnegative, separate: firstViolated(cuts) },
    optimum: inner(c, best),
  };
}
