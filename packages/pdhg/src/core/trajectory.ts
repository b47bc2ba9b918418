import { type F64, Orbit, Pace, type Ref } from "@opt/kernels";
import { NO_ARRAY } from "./place.js";
import type { Place, Space, Steps } from "./space.js";

/** η and ω. The steps are τ = η/ω and σ = ηω. */
export interface Stride {
  size: number;
  weight: number;
}

export const toSteps = ({ size, weight }: Stride): Steps => ({ tau: size / weight, sigma: size * weight });

/** The value of `reflection` that turns the anchor off. */
export const NO_ANCHOR = -1;

const PACE_FIELDS = Pace.map(([field]) => field);

/** The iterates of PDHG between restarts. The kernel `advance` moves them. */
export class Trajectory {
  /** The last step led from `current` to `image`. */
  readonly current: Place;
  readonly image: Place;
  readonly anchor: Place;
  /** May be changed between calls of `advance`. */
  readonly pace: Pace = { size: 1, weight: 1, lastSize: 1, reflection: NO_ANCHOR, sinceRestart: 0, trials: 0, mass: 0 };
  private readonly sums: { sum: Place; mean: Place } | undefined;
  private readonly paceRecord: Ref<Pace>;
  private readonly orbit: Ref<Orbit>;

  constructor(
    private readonly space: Space,
    { adaptive, averaged }: { adaptive: boolean; averaged: boolean },
  ) {
    [this.current, this.image, this.anchor] = [space.allocate(), space.allocate(), space.allocate()];
    this.sums = averaged ? { sum: space.allocate(), mean: space.allocate() } : undefined;
    this.paceRecord = space.heap.record(Pace, this.pace);
    this.orbit = space.heap.record(Orbit, {
      pace: this.paceRecord,
      adaptive: Number(adaptive),
      current: this.current.x,
      image: this.image.x,
      anchor: this.anchor.x,
      sum: this.sums?.sum.x ?? NO_ARRAY,
    });
  }

  get steps(): Steps {
    return toSteps({ size: this.pace.lastSize, weight: this.pace.weight });
  }

  restartAt(point: Place): void {
    for (const copy of [this.anchor, this.current, this.image]) if (copy !== point) this.space.copy(point, copy);
    if (this.sums) this.space.clear(this.sums.sum);
    this.pace.sinceRestart = this.pace.mass = 0;
  }

  advance(steps: number): void {
    const { space, pace } = this;
    const numbers = space.heap.viewF64(this.paceRecord as number as F64, PACE_FIELDS.length);
    for (let k = 0; k < numbers.length; k++) numbers[k] = pace[PACE_FIELDS[k]];
    const { trials } = pace;
    space.kernels.advance(space.record, this.orbit, steps);
    for (let k = 0; k < numbers.length; k++) pace[PACE_FIELDS[k]] = numbers[k];
    space.tally.products += steps + pace.trials - trials;
  }

  /** The mean of the images since the restart, weighted by their step sizes. */
  average(): Place {
    const { sum, mean } = this.sums as { sum: Place; mean: Place };
    return this.space.combine(1 / this.pace.mass, sum, 0, sum, mean);
  }
}
