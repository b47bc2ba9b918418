import { Blocks, type F64, Factor, factorKernels, type Heap, Pivots, type Ref } from "@opt/kernels";
import type { Structure } from "./symbolic.js";

/** A pivot so large that its column of L, and its entry of every solution, vanish. */
export const DROPPED_PIVOT = 1e128;

/** The multiply-adds of one kernel call: a few milliseconds, between which a run can be stopped. */
const WORK_PER_CALL = 2e7;

export function allocatePivots(heap: Heap, size: number): Pivots {
  const [values, inverses, floor, substitute] = [0, 0, 0, 0].map(() => heap.f64(size));
  return { values, inverses, floor, substitute, substitutions: 0 };
}

/** Scratch for products of up to `rows` rows, with at most `width` columns and that depth. */
export function allocateBlocks(heap: Heap, rows: number, width: number): Ref<Blocks> {
  const packed = heap.f64((width + 3) * width);
  return heap.record(Blocks, { packed, rowOffset: heap.i32(rows), columnOffset: heap.i32(width + 4) });
}

/**
 * A supernodal LDLᵀ factor in a heap. To use it: `reset`, add the matrix through a kernel, set `pivots.floor` and
 * `pivots.substitute`, and `factorise`. Everything is indexed in elimination order, and nothing allocates.
 */
export class HeapFactor {
  readonly record: Ref<Factor>;
  readonly pivots: Pivots;
  readonly values: F64;
  private readonly panels: number;

  constructor(
    private readonly heap: Heap,
    readonly structure: Structure,
  ) {
    const { size, valueStart } = structure;
    const panels = valueStart.length - 1;
    this.panels = panels;
    this.pivots = allocatePivots(heap, size);
    this.values = heap.f64(valueStart[panels]);
    this.record = heap.record(Factor, {
      size,
      panels,
      firstColumn: heap.i32(structure.firstColumn),
      panelOf: heap.i32(structure.panelOf),
      rowStart: heap.i32(structure.rowStart),
      rows: heap.i32(structure.rows),
      valueStart: heap.i32(valueStart),
      values: this.values,
      pivots: heap.record(Pivots, this.pivots),
      blocks: allocateBlocks(heap, structure.tallest, structure.widest),
      rowPlace: heap.i32(size),
      firstSource: heap.i32(panels),
      nextSource: heap.i32(panels),
      rowsDone: heap.i32(panels),
    });
  }

  reset(): void {
    this.heap.kernels(factorKernels).resetFactor(this.record);
  }

  /** Returns false, leaving the factor unusable, if `interrupted` says so on the way. */
  factorise(interrupted?: () => boolean): boolean {
    const kernels = this.heap.kernels(factorKernels);
    for (let panel = 0; ; ) {
      panel = kernels.factorPanels(this.record, panel, WORK_PER_CALL);
      if (panel === this.panels) return true;
      if (interrupted?.()) return false;
    }
  }

  get substitutions(): number {
    return this.heap.kernels(factorKernels).countSubstitutions(this.record);
  }

  solveInPlace(x: F64): void {
    this.heap.kernels(factorKernels).solveFactor(this.record, x);
  }
}
