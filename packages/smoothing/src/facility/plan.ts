// Local search by opening, closing and swapping facilities. As in Whitaker's fast interchange, each client's two
// nearest open facilities are kept, so that one pass over a candidate's row prices all of its swaps.

import type { Costs } from "./input.js";
import { total } from "./prices.js";

/** A move must save this part of the cost, so that rounding cannot make the search cycle. */
const LEAST_SAVING = 1e-12;

export class Plan {
  readonly open: number[] = [];
  readonly assignment: Int32Array;
  private readonly runnerUp: Int32Array;
  /** What each client pays to those two. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  /** Opens `chosen`, and then the `fallbacks` of any clients that those cannot serve. */
  constructor(
    private readonly costs: Costs,
    chosen: Iterable<number>,
    fallbacks: Int32Array,
  ) {
    this.assignment = new Int32Array(costs.clients);
    this.runnerUp = new Int32Array(costs.clients);
    this.first = new Float64Array(costs.clients).fill(Infinity);
    this.second = this.first.slice();
    for (const i of chosen) this.add(i);
    for (const [j, i] of fallbacks.entries()) if (this.first[j] === Infinity) this.add(i);
  }

  get cost(): number {
    return this.open.reduce((sum, i) => sum + this.costs.opening[i], total(this.first));
  }

  /** Takes each saving move as it is found, until none is left or `proceed` says no. */
  improve(proceed: () => boolean): this {
    const { open, assignment, first, second } = this;
    const { opening, service, clients } = this.costs;
    const losses = new Float64Array(opening.length);
    let threshold = LEAST_SAVING * this.cost;
    for (let i = 0, idle = 0; idle++ < opening.length && (i % 64 > 0 || proceed()); i = (i + 1) % opening.length) {
      const isOpen = open.includes(i);
      const row = service[i];
      let saving = isOpen ? opening[i] : -opening[i];
      let leaving = isOpen ? i : -1;
      if (isOpen) {
        for (let j = 0; j < clients; j++) if (assignment[j] === i) saving -= second[j] - first[j];
      } else {
        for (const k of open) losses[k] = -opening[k];
        for (let j = 0; j < clients; j++) {
          const cost = row[j];
          if (cost < first[j]) saving += first[j] - cost;
          else losses[assignment[j]] += Math.min(cost, second[j]) - first[j];
        }
        for (const k of open) if (losses[k] < (leaving < 0 ? 0 : losses[leaving])) leaving = k;
        if (leaving >= 0) saving -= losses[leaving];
      }
      if (saving > threshold) {
        if (!isOpen) this.add(i);
        if (leaving >= 0) this.remove(leaving);
        threshold = LEAST_SAVING * this.cost;
        idle = 0;
      }
    }
    return this;
  }

  private add(i: number): void {
    this.open.push(i);
    for (let j = 0; j < this.costs.clients; j++) this.offer(i, j);
  }

  private remove(i: number): void {
    this.open.splice(this.open.indexOf(i), 1);
    for (let j = 0; j < this.costs.clients; j++) {
      if (this.assignment[j] !== i && this.runnerUp[j] !== i) continue;
      this.first[j] = this.second[j] = Infinity;
      for (const k of this.open) this.offer(k, j);
    }
  }

  private offer(i: number, j: number): void {
    const { assignment, runnerUp, first, second } = this;
    const cost = this.costs.service[i][j];
    if (cost >= second[j]) return;
    const wins = cost < first[j];
    runnerUp[j] = wins ? assignment[j] : i;
    second[j] = wins ? first[j] : cost;
    if (wins) {
      assignment[j] = i;
      first[j] = cost;
    }
  }
}
