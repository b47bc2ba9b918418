// Wolfe's method for the point of least norm in a convex hull. Each point q is lifted to the column (q, 1). The
// least-squares fit of (0, 1) by a corral's columns is then a positive multiple of the weights of its affine minimiser.
import type { Heap } from "@opt/kernels";
import { ColumnFactor } from "../algebra/factor.js";
import { ScaledMatrix } from "../algebra/matrix.js";
import { norm, powerOfTwoNear } from "../algebra/numbers.js";
import { denseColumns } from "../input.js";
import type { Run, Stop } from "../run.js";
import type { Offsets } from "./points.js";

/** The unit is the size of the nearest point, so that the 1 drowns no point, nor is drowned by those that matter. */
function unitOf({ count, dimension, values }: Offsets): number {
  let least = Infinity;
  let greatest = 0;
  for (let j = 0; j < count; j++) {
    let size = 0;
    for (let i = 0; i < dimension; i++) size = Math.max(size, Math.abs(values[j * dimension + i]));
    least = Math.min(least, size);
    greatest = Math.max(greatest, size);
  }
  return powerOfTwoNear(Math.max(least, 1e-150 * greatest));
}

export class Wolfe {
  /** One for each point; positive on the corral. */
  readonly weights: Float64Array;
  corral: number[];
  private readonly unit: number;
  private readonly matrix: ScaledMatrix;
  private readonly factor: ColumnFactor;
  private readonly inCorral: Uint8Array;
  /** (−y, 0), for the current point y. */
  private readonly shortfall: Float64Array;
  private readonly perPoint: Float64Array;
  /** Σwⱼ‖(qⱼ, 1)‖: the size of the terms of y. */
  private magnitude = 0;

  constructor(
    heap: Heap,
    offsets: Offsets,
    private readonly run: Run,
  ) {
    const { count, dimension, values } = offsets;
    const rows = dimension + 1;
    this.unit = unitOf(offsets);
    const lifted = new Float64Array(count * rows).fill(1);
    for (let j = 0; j < count; j++) {
      for (let i = 0; i < dimension; i++) lifted[j * rows + i] = values[j * dimension + i] / this.unit;
    }
    this.matrix = new ScaledMatrix(heap, denseColumns(rows, count, lifted));
    this.factor = new ColumnFactor(this.matrix);
    this.factor.requireQ();
    this.weights = new Float64Array(count);
    this.inCorral = new Uint8Array(count);
    this.shortfall = new Float64Array(rows);
    this.perPoint = new Float64Array(count);
    let nearest = 0;
    for (let j = 1; j < count; j++) if (this.length(j) < this.length(nearest)) nearest = j;
    this.corral = [nearest];
    this.weights[nearest] = 1;
    this.inCorral[nearest] = 1;
    this.refresh();
  }

  get distance(): number {
    return norm(this.shortfall) * this.unit;
  }

  private length(j: number): number {
    return this.matrix.norms[j] * this.matrix.units[j];
  }

  solve(): Stop | undefined {
    // No corral recurs in exact arithmetic. If rounding brings one back, the point that entered is passed over.
    const corrals = new Set<string>();
    const barred = new Set<number>();
    for (let entering = this.choose(barred); entering >= 0; entering = this.choose(barred)) {
      const stop = this.run.begin("wolfe", this.distance);
      if (stop) return stop;
      this.corral.push(entering);
      this.inCorral[entering] = 1;
      while (!this.minorCycle());
      const key = this.corral.sort((j, k) => j - k).join();
      if (corrals.has(key)) barred.add(entering);
      else barred.clear();
      corrals.add(key);
    }
    return undefined;
  }

  private refresh(): void {
    const { matrix, perPoint, shortfall, weights } = this;
    perPoint.fill(0);
    this.magnitude = 0;
    for (const j of this.corral) {
      perPoint[j] = weights[j] * matrix.units[j];
      this.magnitude += weights[j] * this.length(j);
    }
    matrix.addProduct(shortfall.fill(0), -1, perPoint, shortfall);
    shortfall[matrix.rows - 1] = 0;
  }

  /** The point furthest on the near side of the plane through y that is normal to y, or -1 if there is none. */
  private choose(barred: Set<number>): number {
    const { matrix, perPoint, shortfall } = this;
    const square = norm(shortfall) ** 2;
    matrix.transposeTimes(shortfall, perPoint);
    let best = -1;
    for (let j = 0, greatest = 0; j < perPoint.length; j++) {
      const gain = square + perPoint[j] * matrix.units[j];
      if (gain <= greatest || this.inCorral[j] || barred.has(j)) continue;
      if (gain <= this.run.tolerance * square + Number.EPSILON * this.magnitude * this.length(j)) continue;
      greatest = gain;
      best = j;
    }
    return best;
  }

  /** Moves towards the corral's affine minimiser, drops the points whose weights vanish, and says if it arrived. */
  private minorCycle(): boolean {
    const { corral, weights, factor, perPoint: goal } = this;
    this.run.minorCycles++;
    factor.cover(this.inCorral, corral.length, () => false);
    factor.fit(this.shortfall, goal.fill(0), () => 1);
    let total = 0;
    for (const j of corral) {
      goal[j] = weights[j] + goal[j] / this.matrix.units[j];
      total += goal[j];
    }
    let length = 1;
    let blocking = -1;
    for (const j of corral) {
      goal[j] /= total;
      if (goal[j] >= 0 || weights[j] >= length * (weights[j] - goal[j])) continue;
      length = weights[j] / (weights[j] - goal[j]);
      blocking = j;
    }
    for (const j of corral) {
      weights[j] = j === blocking ? 0 : Math.max(0, weights[j] + length * (goal[j] - weights[j]));
      this.inCorral[j] = +(weights[j] > 0);
    }
    this.corral = corral.filter((j) => weights[j] > 0);
    this.refresh();
    return blocking < 0;
  }
}
