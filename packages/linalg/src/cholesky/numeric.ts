import {
  Blocks,
  type F64,
  Factor,
  FactorLane,
  factorKernels,
  type Heap,
  type I32,
  Pivots,
  type Ref,
  Schedule,
} from "@opt/kernels";
import { planTasks } from "./schedule.js";
import type { Structure } from "./symbolic.js";

/** A pivot so large that its column of L, and its entry of every solution, vanish. */
export const DROPPED_PIVOT = 1e128;

/** A smaller factorisation is over before a second thread has woken. */
export const WORTH_SHARING = 6e6;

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
  private readonly schedule: Ref<Schedule>;
  private readonly tasks: number;
  private readonly lanes: { lane: Ref<FactorLane>; factor: Ref<Factor> }[];

  constructor(
    private readonly heap: Heap,
    readonly structure: Structure,
  ) {
    const { size, valueStart } = structure;
    const panels = valueStart.length - 1;
    const kernels = heap.kernels(factorKernels);
    this.pivots = allocatePivots(heap, size);
    this.values = heap.f64(valueStart[panels]);
    const scratch = (): Pick<Factor, "pivots" | "blocks" | "rowPlace"> => ({
      pivots: heap.record(Pivots, this.pivots),
      blocks: allocateBlocks(heap, structure.tallest, structure.widest),
      rowPlace: heap.i32(size),
    });
    const fields: Factor = {
      size,
      panels,
      firstColumn: heap.i32(structure.firstColumn),
      panelOf: heap.i32(structure.panelOf),
      rowStart: heap.i32(structure.rowStart),
      rows: heap.i32(structure.rows),
      valueStart: heap.i32(valueStart),
      values: this.values,
      updateStart: heap.i32(panels + 1),
      updateSource: 0 as I32,
      updateRow: 0 as I32,
      ...scratch(),
    };
    this.record = heap.record(Factor, fields);
    const work = heap.f64(panels);
    const updates = kernels.countUpdates(this.record, work);
    [fields.updateSource, fields.updateRow] = [heap.i32(updates), heap.i32(updates)];
    heap.rewrite(Factor, this.record, fields);
    kernels.listUpdates(this.record);

    const threads = structure.flops >= WORTH_SHARING ? heap.threads : 1;
    const { sequence, taskStart, taskOf } = planTasks(structure, heap.viewF64(work, panels), threads);
    this.tasks = taskStart.length - 1;
    this.lanes = Array.from({ length: threads }, (_, k) => {
      const factor = k === 0 ? this.record : heap.record(Factor, { ...fields, ...scratch() });
      const known = heap.i32(this.tasks);
      return { factor, lane: heap.record(FactorLane, { factor, task: 0, step: 0, update: 0, known }) };
    });
    this.schedule = heap.record(Schedule, {
      lanes: heap.i32(this.lanes.map(({ lane }) => lane)),
      sequence: heap.i32(sequence),
      taskStart: heap.i32(taskStart),
      taskOf: heap.i32(taskOf),
    });
  }

  reset(): void {
    this.heap.kernels(factorKernels).resetFactor(this.record);
  }

  /** Returns false, leaving the factor unusable, if `interrupted` says so on the way. */
  factorise(interrupted?: () => boolean): boolean {
    const kernels = this.heap.kernels(factorKernels);
    const { schedule: record, tasks, lanes } = this;
    for (const { lane } of lanes) kernels.resetLane(lane, tasks);
    if (lanes.length > 1) {
      return this.heap.share(
        { module: factorKernels, name: "factorTask", record, tasks, flops: this.structure.flops },
        interrupted,
      );
    }
    while (kernels.factorTask(record, 0, 0, -1) !== -1) if (interrupted?.()) return false;
    return true;
  }

  get substitutions(): number {
    const { countSubstitutions } = this.heap.kernels(factorKernels);
    return this.lanes.reduce((sum, { factor }) => sum + countSubstitutions(factor), 0);
  }

  solveInPlace(x: F64): void {
    this.heap.kernels(factorKernels).solveFactor(this.record, x);
  }
}
