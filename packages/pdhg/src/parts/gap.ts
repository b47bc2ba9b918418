// The normalised duality gap ρ(r; z): the most that L(x, ŷ) − L(x̂, y) reaches within the distance r of z, over r.
// The maximiser lies on the curve z(t) of proximal steps from z, so ρ needs only the t at which that curve leaves the
// ball.
import { type Place, type Space, type Steps, squaredInM, squaredInN } from "../core/space.js";

/** If z(t) is still inside after this many doublings, it has converged: Lemma A.2 bounds the error by r/t. */
const MOST_DOUBLINGS = 40;
const MOST_GRADIENT_STEPS = 2000;

export abstract class NormalisedGap {
  protected readonly probe: Place;
  private t = 1;

  /** `accuracy` is that of t, relative. */
  constructor(
    protected readonly space: Space,
    protected readonly accuracy: number,
  ) {
    this.probe = space.allocate();
  }

  abstract distance(a: Place, b: Place, steps: Steps): number;

  /** Sets the probe to z(t). */
  protected abstract reach(point: Place, t: number, steps: Steps): void;

  /** Algorithm 3 of PDCS: a bracket by doubling, then bisection. It starts from the last t, and may also halve. */
  at(point: Place, radius: number, steps: Steps): number {
    if (!(radius > 0)) return 0;
    let [inside, outside, t, distance] = [0, Infinity, this.t, 0];
    for (let trials = 0; trials < 2 * MOST_DOUBLINGS; trials++) {
      this.reach(point, t, steps);
      distance = this.distance(this.probe, point, steps);
      if (distance < radius) inside = t;
      else outside = t;
      if (outside - inside <= this.accuracy * t || (outside === Infinity && trials === MOST_DOUBLINGS)) break;
      t = outside === Infinity ? 2 * t : (inside + outside) / 2;
    }
    this.t = outside === Infinity ? 1 : t;
    const gain = this.space.kernels.measureGain(this.space.record, point.x, this.probe.x);
    // The probe's own distance is the radius for which its gain is exact.
    return gain / (outside === Infinity ? radius : distance);
  }
}

/** ρ in the diagonal norm N, where z(t) is two projections. */
export class DiagonalGap extends NormalisedGap {
  distance(a: Place, b: Place, steps: Steps): number {
    return Math.sqrt(squaredInN(this.space.movement(a, b), steps));
  }

  protected reach(point: Place, t: number, { tau, sigma }: Steps): void {
    const { kernels, record } = this.space;
    kernels.stepPrimal(record, point.x, t * tau, this.probe.x);
    kernels.stepDual(record, point.x, point.rowValues, t * sigma, this.probe.x);
  }
}

/** ρ in PDHG's own norm M, where z(t) takes a proximal gradient method, with two products a step. */
export class ExactGap extends NormalisedGap {
  private readonly input = this.space.allocate();
  private readonly earlier = this.space.allocate();

  distance(a: Place, b: Place, steps: Steps): number {
    return Math.sqrt(Math.max(0, squaredInM(this.space.movement(a, b), steps)));
  }

  /** M is at most 2N, so the gradient step is half of N⁻¹. It has the shape of a PDHG step from a blended point. */
  protected reach(point: Place, t: number, steps: Steps): void {
    const { space, probe, input, earlier } = this;
    const { kernels, vectors, record, saddle } = space;
    space.copy(point, probe);
    for (let k = 0; k < MOST_GRADIENT_STEPS; k++) {
      space.copy(probe, earlier);
      space.combine(0.5, probe, 0.5, point, input);
      vectors.combine(saddle.columns, 1 + 1 / t, point.pull, -1 / t, probe.pull, input.pull);
      vectors.combine(saddle.rows, 1 - 1 / t, point.rowValues, 1 / t, probe.rowValues, input.rowValues);
      kernels.stepPrimal(record, input.x, (t * steps.tau) / 2, probe.x);
      kernels.stepDual(record, input.x, input.rowValues, (t * steps.sigma) / 2, probe.x);
      space.refresh(probe);
      const [last, whole] = [earlier, point].map((other) => squaredInN(space.movement(probe, other), steps));
      if (last <= (0.1 * this.accuracy) ** 2 * whole) return;
    }
  }
}
