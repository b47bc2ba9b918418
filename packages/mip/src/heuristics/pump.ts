// The feasibility pump of Fischetti, Glover and Lodi, with propagation while it rounds and a fading share of the
// objective.
import type { Scene } from "../search/scene.js";
import { roundWithPropagation } from "./rounding.js";

const MOST_ROUNDS = 40;
const FADE = 0.8;

/** From 0 up to 1, and the same in every run. */
const scatter = (j: number, round: number): number => (Math.imul(j + 1 + 7919 * round, 0x9e3779b1) >>> 0) / 2 ** 32;

/** Alternates between rounding and the point of the relaxation that is nearest to the rounded one. */
export function pump(scene: Scene, pivots: number): void {
  const { lp, domain, integers, ledger, program } = scene;
  const weight = Math.sqrt(integers.length / (program.c.reduce((sum, cost) => sum + cost * cost, 0) || 1));
  const seen = new Set<number>();
  const limit = ledger.run.iterations + pivots;
  for (let round = 0, cycles = false; round < MOST_ROUNDS && ledger.run.iterations < limit; round++) {
    const reach = cycles ? 1.1 : 0.3;
    const { target, holds } = roundWithPropagation(scene, (j) => reach * (scatter(j, round) - 0.5));
    const key = integers.reduce((sum, j) => sum + target[j] * scatter(j, 0), 0);
    cycles = seen.has(key);
    seen.add(key);
    if (holds && !cycles && ledger.offer(program, target) < Infinity) break;
    const c = program.c.map((cost) => FADE ** (round + 1) * weight * cost);
    for (const j of integers) {
      const isAtEnd = target[j] === domain.lower[j] ? 1 : target[j] === domain.upper[j] ? -1 : 0;
      // Between its bounds the distance is not linear. A slope is safe only where the range is finite.
      c[j] += isAtEnd || (domain.upper[j] - domain.lower[j] < Infinity ? Math.sign(lp.x[j] - target[j]) : 0);
    }
    lp.aimAt(c);
    if (lp.solve(domain) !== "optimal") break;
    if (scene.fractional().length === 0 && ledger.offer(program, lp.x) < Infinity) break;
  }
  lp.aimAt(program.c);
}
