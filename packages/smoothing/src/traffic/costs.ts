import { sum } from "../flows/graph.js";
import type { Roads } from "./roads.js";
import type { TrafficGoal, TrafficModel } from "./types.js";

/** What a method offers after each iteration. The arrays are its own, and the next iteration may overwrite them. */
export interface Assignment {
  flows: Float64Array;
  duals: Float64Array;
  objective: number;
  lowerBound: number;
  upperBound: number;
  overload: number;
}

/**
 * Every model and goal minimises Σ ∫ cost over the links, with cost = base + rise·(flow/capacity)^power. That is the
 * time for a user equilibrium, the marginal total time for a social optimum, and constant for Nesterov and de Palma.
 */
export class Costs {
  readonly isCapacitated: boolean;
  /** The capacities, cut down to a finite size that no flow reaches. */
  readonly limit: Float64Array;
  /** A positive time for each link, by which to size its dual. */
  readonly timeScale: Float64Array;
  private readonly rise: Float64Array;

  constructor(
    readonly roads: Roads,
    model: TrafficModel,
    goal: TrafficGoal,
  ) {
    const { base, rise, power, capacity, totalDemand } = roads;
    this.isCapacitated = model !== "beckmann";
    this.limit = capacity.map((c) => Math.min(c, 2 * totalDemand || 1));
    this.rise = rise.map((r, a) =>
      model === "nesterov-de-palma" ? 0 : goal === "social-optimum" ? r * (power[a] + 1) : r,
    );
    const meanTime = sum(base.length, (a) => base[a]) / base.length || 1;
    this.timeScale = base.map((time) => Math.max(time, meanTime / 10));
  }

  /** The cost of link a, less its base. */
  congestion(a: number, flow: number): number {
    const rise = this.rise[a];
    if (rise === 0) return 0;
    const ratio = flow / this.roads.capacity[a];
    const power = this.roads.power[a];
    return rise * (power === 4 ? ratio * ratio * ratio * ratio : ratio ** power);
  }

  /**
   * The bounds, given `shortest` = Σ demand × distance at the lengths cost + duals. The lower is the least value of the
   * Lagrangian's linearisation at `flows`. The upper charges flow over a capacity at `penalties`.
   */
  assess(flows: Float64Array, duals: Float64Array, penalties: Float64Array, shortest: number): Assignment {
    const { base, power } = this.roads;
    let [objective, lowerBound, penalty, overload] = [0, shortest, 0, 0];
    for (let a = 0; a < flows.length; a++) {
      const congestion = this.congestion(a, flows[a]);
      const mean = congestion / (power[a] + 1);
      objective += flows[a] * (base[a] + mean);
      lowerBound -= flows[a] * (congestion - mean) + duals[a] * this.limit[a];
      const excess = this.isCapacitated ? Math.max(0, flows[a] - this.limit[a]) : 0;
      penalty += penalties[a] * excess;
      overload = Math.max(overload, excess / this.limit[a]);
    }
    return { flows, duals, objective, lowerBound, upperBound: objective + penalty, overload };
  }
}
