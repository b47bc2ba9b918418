import { clip, sum } from "../flows/graph.js";
import type { SmoothPlayer } from "../methods/game.js";
import type { Assignment, Costs } from "./costs.js";
import type { Router } from "./router.js";

export function mix(a: Float64Array, b: Float64Array, tau: number, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = (1 - tau) * a[i] + tau * b[i];
}

/** The thesis's θ: a delay is near its bound from this share of it on. */
const NEAR = 0.99;

/**
 * The player who sets the delays 0 ≤ u ≤ C of Nesterov and de Palma's model, to minimise uᵀ(capacity − flows), with the
 * prox function ‖u‖²/2. The opponent's point is link flows, or several lists of them end to end.
 */
export class DelayBox implements SmoothPlayer<Float64Array, Float64Array> {
  size = 0;
  readonly bounds: Float64Array;
  readonly mix = mix;

  constructor(
    private readonly costs: Costs,
    private readonly router: Router,
    timeRatio: number,
  ) {
    this.bounds = costs.timeScale.map((time) => (timeRatio - 1) * time);
    this.widen(this.create(), this.create());
  }

  create(): Float64Array {
    return new Float64Array(this.bounds.length);
  }

  centre(out: Float64Array): void {
    out.fill(0);
  }

  prox(flows: Float64Array, mu: number, out: Float64Array): void {
    this.centre(out);
    this.descend(flows, mu, out);
  }

  /** Lemma 9.1: a projection on to a box is a clip. */
  descend(flows: Float64Array, curvature: number, delays: Float64Array): void {
    const total = this.total(flows);
    for (let a = 0; a < delays.length; a++) {
      delays[a] = clip(delays[a] + (total[a] - this.costs.limit[a]) / curvature, this.bounds[a]);
    }
  }

  private total(flows: Float64Array): Float64Array {
    const m = this.bounds.length;
    if (flows.length === m) return flows;
    const total = this.create();
    for (let k = 0; k < flows.length; k++) total[k % m] += flows[k];
    return total;
  }

  /**
   * Algorithms 18 and 24: doubles the bounds that `trial` comes near, if the mean `delays` are a quarter of the way
   * there. Steps grow with the box, so trial points alone could meet every new bound in turn.
   */
  widen(trial: Float64Array, delays: Float64Array): void {
    const { bounds } = this;
    for (let a = 0; a < bounds.length; a++)
      if (trial[a] >= NEAR * bounds[a] && 4 * delays[a] >= bounds[a]) bounds[a] *= 2;
    this.size = sum(bounds.length, (a) => bounds[a] ** 2) / 2;
  }

  /** Σ demand × distance under these delays, and into `out` the flows of the shortest routes. */
  respond(delays: Float64Array, out?: Float64Array): number {
    const { base } = this.costs.roads;
    for (let a = 0; a < base.length; a++) this.router.lengths[a] = base[a] + delays[a];
    return this.router.load(out);
  }

  /** The values of the two players: (9.2) and (9.3) with their signs turned. */
  assess(flows: Float64Array, delays: Float64Array): Assignment {
    return this.costs.assess(this.total(flows), delays, this.bounds, this.respond(delays));
  }
}
