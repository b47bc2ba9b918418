// Reliability branching, after Achterberg, Koch and Martin, "Branching rules revisited".
import type { Scene } from "./scene.js";

/** A column's pseudocosts are trusted after this many observations each way. */
const RELIABLE = 4;
/** Strong branching ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 8;
const TRIAL_PIVOTS = 60;

export interface Branching {
  column: number;
  /** The children have x ≤ ⌊value⌋ and x ≥ ⌊value⌋ + 1. */
  value: number;
  /** Proved for the lower child and the upper. Infinity if it has nothing to offer. */
  bounds: number[];
}

export class Brancher {
  /** The pivots that strong branching has taken. */
  private pivots = 0;
  private readonly firstPivot: number;
  /** Gains in the objective for each unit of movement: down at 2j, up at 2j + 1, and last over all columns. */
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;

  /** Strong branching may take `allowance` pivots and a quarter of all, or none if that is 0. */
  constructor(
    private readonly scene: Scene,
    private readonly allowance: number,
  ) {
    this.firstPivot = scene.ledger.run.iterations;
    this.sums = new Float64Array(2 * scene.program.c.length + 1);
    this.counts = new Int32Array(this.sums.length);
  }

  observe(j: number, move: number, gain: number): void {
    if (!Number.isFinite(gain)) return;
    for (const at of [2 * j + Number(move > 0), this.sums.length - 1]) {
      this.sums[at] += Math.max(0, gain) / Math.abs(move);
      this.counts[at]++;
    }
  }

  /** The gain to expect from moving a column. */
  estimate(j: number, move: number): number {
    const { sums, counts } = this;
    const own = 2 * j + (move > 0 ? 1 : 0);
    const at = counts[own] > 0 ? own : sums.length - 1;
    return Math.abs(move) * (counts[at] > 0 ? sums[at] / counts[at] : 1);
  }

  /** Leaves the relaxation's basis as it was, but not its solution. */
  choose(fractional: number[]): Branching {
    const { scene, counts, sums } = this;
    const { lp } = scene;
    const { run } = scene.ledger;
    const { bound, x } = lp;
    const least = 1e-6 * (sums[sums.length - 1] / counts[sums.length - 1] || 1);
    const product = (down: number, up: number): number => Math.max(down, least) * Math.max(up, least);
    const candidates = fractional.map((column) => {
      const [value, part] = [x[column], x[column] - Math.floor(x[column])];
      const score = product(this.estimate(column, -part), this.estimate(column, 1 - part));
      return { column, value, score, bounds: [bound, bound] };
    });
    candidates.sort((a, b) => b.score - a.score);
    let best = candidates[0];
    const mayTry = this.allowance > 0 && this.pivots < this.allowance + (run.iterations - this.firstPivot) / 4;
    if (!mayTry || candidates.length === 1) return best;
    let states: Int8Array | undefined;
    for (let k = 0, failures = 0; k < candidates.length && failures < LOOKAHEAD; k++) {
      const candidate = candidates[k];
      const { column, value, bounds } = candidate;
      if (Math.min(counts[2 * column], counts[2 * column + 1]) < RELIABLE) {
        states ??= lp.save();
        for (const side of [0, 1]) {
          const target = Math.floor(value) + side;
          bounds[side] = Math.max(bound, this.tryChild(column, side ? target : -Infinity, side ? Infinity : target));
          lp.restore(states);
          if (bounds[side] === Infinity) return candidate;
          this.observe(column, target - value, bounds[side] - bound);
        }
        candidate.score = product(bounds[0] - bound, bounds[1] - bound);
      }
      if (candidate.score > best.score) [best, failures] = [candidate, 0];
      else failures++;
    }
    return best;
  }

  private tryChild(j: number, least: number, most: number): number {
    const { scene } = this;
    const { domain, lp, ledger } = scene;
    const [mark, before] = [domain.trail.length, ledger.run.iterations];
    domain.tighten(j, least, most);
    const ending = domain.propagate() ? lp.resolve(domain, scene.cutoff, TRIAL_PIVOTS) : "infeasible";
    domain.backtrack(mark);
    this.pivots += ledger.run.iterations - before + 5;
    if (ending === "infeasible" || ending === "cut-off") return Infinity;
    if (ending === "optimal" && scene.fractional().length === 0) ledger.offer(scene.program, lp.x);
    return ending === "optimal" || ending === "paused" ? lp.bound : -Infinity;
  }
}
