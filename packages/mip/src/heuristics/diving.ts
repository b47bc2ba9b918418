import type { Scene } from "../search/scene.js";

/** Scores a fractional column: the least goes first. */
export type DiveRule = (scene: Scene, j: number, part: number) => { score: number; goesUp: boolean };

const nearest: DiveRule = (_, __, part) => ({ score: Math.min(part, 1 - part), goesUp: part > 0.5 });

const leastLocked: DiveRule = ({ locks: { down, up } }, j, part) => {
  const goesUp = up[j] === down[j] ? part > 0.5 : up[j] < down[j];
  const locks = Math.min(up[j], down[j]);
  return { score: (locks || 1e6) + (goesUp ? 1 - part : part), goesUp };
};

/** Suits covering and fixed charges, where a rise settles many other columns. */
const upwards: DiveRule = (_, __, part) => ({ score: 1 - part, goesUp: true });

const guided: DiveRule = (scene, j, part) => {
  const target = scene.ledger.solution?.x[scene.program.origin[j]];
  const goesUp = target === undefined ? part > 0.3 : target > scene.lp.x[j];
  return { score: goesUp ? 1 - part : part, goesUp };
};

export const DIVE_RULES = [upwards, leastLocked, guided, nearest];

/** Rounds one column after another and solves again, turning back one step at most. The domain ends as it began. */
export function dive(scene: Scene, rule: DiveRule, pivots: number): void {
  const { lp, domain, ledger } = scene;
  const [start, limit] = [domain.trail.length, ledger.run.iterations + pivots];
  for (let steps = 2 * scene.integers.length + 10; steps > 0; steps--) {
    const fractional = scene.fractional();
    if (fractional.length === 0) ledger.offer(scene.program, lp.x);
    if (fractional.length === 0 || ledger.run.iterations > limit) break;
    const choices = fractional.map((j) => ({ j, ...rule(scene, j, lp.x[j] - Math.floor(lp.x[j])) }));
    const { j, goesUp } = choices.reduce((a, b) => (b.score < a.score ? b : a));
    const [mark, floor] = [domain.trail.length, Math.floor(lp.x[j])];
    const go = (up: boolean): boolean => scene.descend(j, up ? floor + 1 : -Infinity, up ? Infinity : floor);
    if (go(goesUp)) continue;
    domain.backtrack(mark);
    if (!go(!goesUp)) break;
  }
  domain.backtrack(start);
}
