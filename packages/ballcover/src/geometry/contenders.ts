import { type BallcoverKernels, type Heap, type I32, ReachBounds, type Ref } from "@opt/kernels";
import { distance } from "./vectors.js";
import type { BallWindow } from "./window.js";

/** The number of earlier centres that are remembered. */
const HISTORY = 64;
/** Covers the rounding in the bounds. */
const MARGIN = 1e-12;

/**
 * Passes that skip every ball that cannot win. A ball's reach has grown by no more than the centre has moved since it
 * was last measured, and after the first few iterations that rules out nearly all. The winner is exactly the same.
 */
export class Contenders {
  private readonly fields: ReachBounds;
  private readonly bounds: Ref<ReachBounds>;
  private readonly list: I32;
  private history: (readonly number[])[] = [];

  constructor(
    private readonly count: number,
    private readonly window: BallWindow,
    private readonly kernels: BallcoverKernels,
    private readonly heap: Heap,
  ) {
    this.fields = { reaches: heap.f64(count), passes: heap.i32(count), drifts: heap.f64(HISTORY) };
    this.bounds = heap.record(ReachBounds, this.fields);
    this.list = heap.i32(window.rows);
    heap.viewF64(this.fields.reaches, count).fill(Infinity);
  }

  /** The winner of a pass from x, at which the window is aimed; or −1. */
  farthest(x: readonly number[], shrink: number): number {
    const { count, window, kernels, bounds, list } = this;
    const drifts = this.history.map((earlier) => distance(x, earlier) * (1 + MARGIN));
    window.write(this.fields.drifts, drifts);
    if (this.history.length === HISTORY) {
      kernels.foldBounds(bounds, count);
      this.history = [];
    }
    const pass = this.history.push(x.slice()) - 1;
    window.memory[this.fields.drifts / 8 + pass] = 0;
    const listed = this.heap.viewI32(list, window.rows);
    let index = -1;
    for (let first = 0; first < count; first += window.rows) {
      const safe = window.record - MARGIN * Math.abs(window.record);
      const length = kernels.listContenders(bounds, first, Math.min(window.rows, count - first), safe, list);
      window.showListed(first, listed, length);
      const winner = kernels.farthestContender(window.block, list, length, shrink, bounds, first, pass);
      if (winner >= 0) index = first + winner;
    }
    return index;
  }
}
