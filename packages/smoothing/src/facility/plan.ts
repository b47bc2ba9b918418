// Local search by opening, closing and swapping facilities. As in Whitaker's fast interchange, each client's two
// nearest open facilities are kept, so that one pass over a candidate's row prices all of its swaps.

import type { Costs } from "./input.js";
import { total } from "./prices.js";

/** A move must save this part of the cost. */
const LEAST_SAVING = 1e-10;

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
    const facilities = this.costs.opening.length;
    const [closing, losses] = [new Float64Array(facilities), new Float64Array(facilities)];
    const fallback = new Float64Array(this.costs.clients);
    let cost = this.priceClosings(closing, fallback);
    for (let i = 0, idle = 0; idle++ < facilities && (i % 64 > 0 || proceed()); i = (i + 1) % facilities) {
      const isOpen = this.open.includes(i);
      let leaving = isOpen ? i : -1;
      let saving = -closing[i];
      if (!isOpen) {
        losses.set(closing);
        saving = this.priceOpening(i, losses, fallback);
        for (const k of this.open) if (losses[k] < (leaving < 0 ? 0 : losses[leaving])) leaving = k;
        if (leaving >= 0) saving -= losses[leaving];
      }
      if (saving <= LEAST_SAVING * cost) continue;
      if (!isOpen) this.add(i);
      if (leaving >= 0) this.remove(leaving);
      const before = cost;
      cost = this.priceClosings(closing, fallback);
      // Only a saving that was all rounding can fail this, and going on might cycle.
      if (cost >= before) break;
      idle = 0;
    }
    return this;
  }

  /**
   * Finds what each client would pay if its facility closed, and what each closing would add to the cost, which it
   * returns. The first is capped where no move could make up for it, so that it is finite.
   */
  private priceClosings(closing: Float64Array, fallback: Float64Array): number {
    const { assignment, first, second, cost } = this;
    for (const i of this.open) closing[i] = -this.costs.opening[i];
    for (let j = 0; j < first.length; j++) {
      fallback[j] = Math.min(second[j], first[j] + 2 * cost);
      closing[assignment[j]] += fallback[j] - first[j];
    }
    return cost;
  }

  /** What opening i saves. It also makes closings cheaper, which is taken off their `losses`. */
  private priceOpening(i: number, losses: Float64Array, fallback: Float64Array): number {
    const { assignment, first } = this;
    const row = this.costs.service[i];
    let saving = -this.costs.opening[i];
    for (let j = 0; j < fallback.length; j++) {
      const cost = row[j];
      if (cost >= fallback[j]) continue;
      const gain = first[j] - cost;
      if (gain > 0) saving += gain;
      losses[assignment[j]] -= fallback[j] - (gain > 0 ? first[j] : cost);
    }
    return saving;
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
