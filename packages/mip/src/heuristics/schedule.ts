import { type Box, INTEGRALITY } from "../program.js";
import type { Scene } from "../search/scene.js";
import { DIVE_RULES, dive } from "./diving.js";
import { pump } from "./pump.js";
import { round, roundWithPropagation } from "./rounding.js";

/** The share of all pivots that the heuristics may take in the tree. */
const SHARE = 0.1;
const NODES_BETWEEN = 25;
/** A neighbourhood is searched only if this share of the integers is fixed in it. */
const LEAST_FIXED = 0.5;

/** Decides when to look for solutions, and how. */
export class Heuristics {
  private pivots = 0;
  private turn = 0;
  private nextNode = NODES_BETWEEN;

  constructor(
    private readonly scene: Scene,
    private readonly searchPart: ((box: Box) => void) | undefined,
  ) {}

  /** A quick first solution, so that an early stop has something to return. */
  beforeCuts(): void {
    const { scene } = this;
    const { ledger, program } = scene;
    round(scene, scene.fractional());
    if (ledger.solution) return;
    const { target, holds } = roundWithPropagation(scene, () => 0);
    if (holds) ledger.offer(program, target);
    if (!ledger.solution) this.excursion(() => dive(scene, DIVE_RULES[0], this.budget));
  }

  private get budget(): number {
    return 500 + this.scene.program.rows.length;
  }

  atRoot(): void {
    const { scene } = this;
    const { ledger, lp } = scene;
    const fractional = scene.fractional();
    if (fractional.length === 0) return;
    const [x, bound] = [lp.x.slice(), lp.bound];
    const isOpen = (): boolean => !ledger.mustStop() && bound <= scene.cutoff && !ledger.isWithinGap(bound);
    const { budget } = this;
    round(scene, fractional);
    for (const rule of DIVE_RULES.slice(0, this.searchPart ? 3 : 1))
      if (isOpen()) this.excursion(() => dive(scene, rule, budget));
    if (!this.searchPart) return;
    if (!ledger.solution && isOpen()) this.excursion(() => pump(scene, 4 * budget));
    if (isOpen()) this.searchNear(x);
  }

  /** Returns whether the node's relaxation must be read again. */
  atNode(nodes: number, fractional: number[]): boolean {
    const { scene } = this;
    const { run } = scene.ledger;
    round(scene, fractional);
    if (nodes < this.nextNode || this.pivots > SHARE * run.iterations || !this.searchPart) return false;
    const before = run.iterations;
    const rule = DIVE_RULES[this.turn++ % (DIVE_RULES.length + 1)];
    if (rule) this.excursion(() => dive(scene, rule, this.budget));
    else this.searchNear(scene.lp.x);
    this.pivots += run.iterations - before;
    this.nextNode = nodes + NODES_BETWEEN + this.turn;
    return true;
  }

  private excursion(work: () => void): void {
    const { lp } = this.scene;
    const [states, x, bound] = [lp.save(), lp.x.slice(), lp.bound];
    work();
    lp.restore(states);
    lp.x.set(x);
    lp.bound = bound;
  }

  /** Searches where x agrees with the best solution (RINS), or if there is none, among the roundings of x (RENS). */
  private searchNear(x: Float64Array): void {
    const { program, integers, ledger } = this.scene;
    const [lower, upper] = [program.lower.slice(), program.upper.slice()];
    for (const j of integers) {
      const best = ledger.solution?.x[program.origin[j]];
      if (best !== undefined && Math.abs(best - x[j]) > INTEGRALITY) continue;
      [lower[j], upper[j]] = [Math.floor(x[j] + INTEGRALITY), Math.ceil(x[j] - INTEGRALITY)];
    }
    if (integers.filter((j) => lower[j] === upper[j]).length >= LEAST_FIXED * integers.length)
      this.searchPart?.({ lower, upper });
  }
}
