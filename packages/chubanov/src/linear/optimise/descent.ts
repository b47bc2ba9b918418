// Algorithm 3.1 of Chubanov, "A polynomial algorithm for linear optimization which is strongly polynomial under certain
// conditions on optimal solutions". The weights are its M, in the system's units; a column that is switched off is
// dropped.
import { boxKernels } from "@opt/kernels";
import type { System } from "../exact/system.js";
import type { Box } from "../geometry/boxes.js";
import { dot, Flat, unscale } from "../geometry/flat.js";
import { eliminate, type Tableau } from "../geometry/tableau.js";
import type { Work } from "../work.js";
import { costOn, slideDown } from "./level.js";

export interface DescentSettings {
  /** Keeps to the paper's steps of ξ and its bounds u, as the rounded variant always does. */
  literal?: boolean;
  /** Is offered the vertex that the centroid suggests, if that is the best point yet. True ends the run. */
  acceptsVertex?(x: Float64Array): boolean;
  /** Is called before each iteration, with the columns of X end to end. */
  observe?(descent: Descent, X: Float64Array, u: Float64Array): void;
}

/** A row of X whose sum is at most this is lifted. */
const GAMMA = 0.25;

export class Descent {
  readonly weights: Float64Array;
  live: number[] = [];
  /** The variables that were set to zero, in order. */
  readonly deleted: number[] = [];
  /** ξ: only points that cost no more are sought. */
  level = Infinity;
  /** The cheapest feasible point seen. */
  incumbent: Float64Array | undefined;
  /** The point with which it ended, which is optimal if the box was right. */
  last: Float64Array | undefined;
  /** |T| in the latest iteration; 0 if that lowered ξ. */
  lifted = 0;
  incumbentCost = Infinity;
  private vertexCost = Infinity;
  private readonly isLiteral: boolean;
  /** Between flats, X + Δ and the bounds u. */
  private X: Float64Array = new Float64Array(0);
  private u: Float64Array = new Float64Array(0);

  constructor(
    private readonly system: System,
    private readonly box: Box,
    private readonly work: Work,
    private readonly settings: DescentSettings = {},
  ) {
    this.weights = box.upper.slice();
    this.isLiteral = work.rounded || !!settings.literal;
  }

  run(): this {
    const { system, weights, work } = this;
    for (let isFirst = true; ; isFirst = false) {
      const tableau = eliminate(system, weights, work);
      if (!tableau) return this;
      if (isFirst) {
        this.live = tableau.live;
        this.X = new Float64Array(this.live.length ** 2);
        this.u = Float64Array.from(this.live, () => this.live.length);
      }
      if (!Flat.with(tableau, weights, work, (flat) => this.iterate(flat, tableau))) return this;
      if (this.stopsAtVertex()) return this;
      this.rescale();
    }
  }

  /** Tries the basis of the centroid's largest entries. If its vertex is feasible, ξ may fall to its cost. */
  private stopsAtVertex(): boolean {
    const { system, weights, live, X, work } = this;
    if (!this.settings.acceptsVertex) return false;
    const n = live.length;
    const sums = new Float64Array(n).fill(Number.EPSILON);
    for (let k = 0; k < X.length; k++) sums[k % n] += Math.max(0, X[k]);
    const tableau = eliminate(system, unscale(live, weights, sums), work);
    if (!tableau || tableau.rows.some((row) => row[n] < 0)) return false;
    const cost = -tableau.costs[n];
    const noise = work.noise * this.costSize;
    if (!(cost <= this.incumbentCost + noise && cost < this.vertexCost - noise)) return false;
    this.incumbent = new Float64Array(weights.length);
    for (const [i, place] of tableau.basic.entries()) this.incumbent[live[place]] = tableau.rows[i][n];
    this.incumbentCost = this.vertexCost = cost;
    this.level = Math.min(this.level, cost);
    return this.settings.acceptsVertex(this.incumbent);
  }

  /** Iterates on one flat. Returns true once the columns must be rescaled or rounded, and false at the end. */
  private iterate(flat: Flat, tableau: Tableau): boolean {
    const { work, weights, live, isLiteral } = this;
    const { heap, n, P } = flat;
    const cost = costOn(flat, tableau, weights);
    const { base, slope, direction, spread } = cost;
    const start = flat.project(this.X);
    if (!isLiteral) for (let k = 0; k < n * n; k++) this.u[Math.floor(k / n)] -= (start[k] - this.X[k]) ** 2;

    const [XAt, liftsAt] = [heap.f64(n * n + 1), heap.f64(n * n)];
    const [uAt, g, sumsAt, leastAt, amounts] = [this.u, direction, n + 1, n + 1, n + 4].map((v) => heap.f64(v));
    const [rowsAt, active] = [heap.i32(n), heap.i32(n + 4)];
    const [X, lifts] = [XAt, liftsAt].map((at) => heap.viewF64(at, n * n));
    const [u, sums, least] = [uAt, sumsAt, leastAt].map((at) => heap.viewF64(at, n));
    const rows = heap.viewI32(rowsAt, n);
    const { measureRows, measureLifts, projectLifts } = heap.kernels(boxKernels);
    X.set(start);
    const lowest = base - spread - work.noise * (Math.abs(base) + this.costSize);

    for (let count = 0; ; ) {
      // Below LB no point of the cube is cheap enough. This also covers a constant cost above ξ.
      if (!(this.level >= lowest)) return false;
      if (this.level === Infinity) this.level = base + spread;
      const height = slope && Math.max(this.level - base, -spread) / slope;
      projectLifts(n, XAt, count, rowsAt, liftsAt, uAt, P, g, height, +!isLiteral, active, amounts);
      this.settings.observe?.(this, X, u);
      work.step();
      measureRows(n, XAt, sumsAt, leastAt);
      count = 0;
      let isCentral = true;
      for (let i = 0; i < n; i++) {
        if (!(sums[i] > GAMMA)) isCentral = false;
        if (sums[i] <= GAMMA || least[i] <= -1) rows[count++] = i;
      }
      if (isCentral) count = 0;
      this.lifted = count;
      if (isCentral) {
        const centroid = sums.map((sum) => sum / n);
        if (slope === 0) {
          this.last = unscale(live, weights, centroid);
          return false;
        }
        const point = slideDown(centroid, cost);
        const reached = base + slope * dot(direction, point);
        if (reached < this.incumbentCost)
          [this.incumbent, this.incumbentCost] = [unscale(live, weights, point), reached];
        const level = Math.min(base + spread, this.level - (GAMMA * spread) / n ** 2, isLiteral ? Infinity : reached);
        // The cost varies too little here for doubles to tell.
        if (!(level < this.level)) return false;
        this.level = level;
        continue;
      }
      const mustRescale = !(measureLifts(n, XAt, count, rowsAt, liftsAt, uAt) >= 0);
      if (count === 0) return false;
      if (mustRescale || (work.rounded && lifts.some((lift, k) => k < n * count && lift > 1))) {
        for (let j = 0; j < n; j++) for (let t = 0; t < count; t++) X[j * n + rows[t]] += lifts[j * count + t];
        [this.X, this.u] = [X.slice(), u.slice()];
        return !u.some(Number.isNaN);
      }
      if (work.rounded) {
        for (let k = 0; k < n * count; k++) lifts[k] = onGrid(lifts[k], n);
        for (let j = 0; j < n; j++) u[j] += 1 / (32 * n * n);
      }
    }
  }

  /** The terms of the incumbent's cost, whose rounding errors ξ shares. */
  private get costSize(): number {
    return this.incumbent?.reduce((sum, entry, j) => sum + Math.abs(entry * this.system.costs[j]), 0) ?? 0;
  }

  /**
   * Steps 3, 4, 7 and 8, but for the projection: halves the weights whose u is negative, and restarts their
   * columns.
   */
  private rescale(): void {
    const { weights, live, X, u, work } = this;
    const n = live.length;
    const halved = [...live.keys()].filter((place) => u[place] < 0);
    for (const place of halved) {
      const j = live[place];
      weights[j] /= 2;
      if (weights[j] >= this.box.floor[j]) continue;
      weights[j] = 0;
      this.deleted.push(j);
    }
    const kept = [...live.keys()].filter((place) => weights[live[place]] > 0);
    const size = kept.length;
    this.live = kept.map((place) => live[place]);
    this.X = new Float64Array(size * size);
    this.u = Float64Array.from(kept, (j, column) => {
      if (u[j] < 0) return size;
      for (let row = 0; row < size; row++) {
        const entry = X[j * n + kept[row]];
        const inCube = Math.min(1, Math.max(entry, row === column ? 0.5 : 0));
        this.X[column * size + row] = work.rounded ? onGrid(inCube, n) : entry;
      }
      if (this.isLiteral) return u[j] + 4 * halved.length + (work.rounded ? 1 / (32 * n * n) : 0);
      // Doubling a coordinate x ≤ ½ adds 3x² − 2xy ≤ max(0, ¾ − y) to its squared distance from y.
      return halved.reduce((sum, i) => sum + Math.max(0, 0.75 - X[j * n + i]), u[j]);
    });
  }
}

/** Lemma 3.2: down to a multiple of 1/(96n³). */
function onGrid(value: number, n: number): number {
  return Math.floor(value * 96 * n ** 3) / (96 * n ** 3);
}
