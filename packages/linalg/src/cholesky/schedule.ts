import type { Structure } from "./symbolic.js";

/** See `Schedule` among the kernels. */
export interface Plan {
  sequence: Int32Array;
  taskStart: Int32Array;
  taskOf: Int32Array;
}

/** A task of fewer multiply-adds is not worth handing from one thread to another. */
const LEAST_TASK = 3e4;
/** This bounds the number of tasks, to well within `MAX_TASKS`. */
const LEAST_SHARE = 1 / 30_000;
/** Whole subtrees need no waiting, but must be small enough to even out the threads' loads. */
const SUBTREES_PER_THREAD = 24;

/**
 * Small subtrees come first, in groups, and then the panels above them, nearly one by one. `work` is each panel's own.
 */
export function planTasks({ panelOf, rowStart, rows }: Structure, work: Float64Array, threads: number): Plan {
  const panels = work.length;
  const [sequence, taskOf] = [new Int32Array(panels), new Int32Array(panels)];
  for (let panel = 0; panel < panels; panel++) sequence[panel] = panel;
  if (threads === 1) return { sequence, taskStart: Int32Array.of(0, panels), taskOf };

  const parentOf = (panel: number): number =>
    rowStart[panel] < rowStart[panel + 1] ? panelOf[rows[rowStart[panel]]] : panels;
  const below = new Float64Array(panels + 1);
  for (let panel = 0; panel < panels; panel++) {
    below[panel] += work[panel];
    below[parentOf(panel)] += below[panel];
  }
  const largest = below[panels] / (SUBTREES_PER_THREAD * threads);
  const taskStart = [0];
  let step = 0;
  for (const isTop of [false, true]) {
    const least = isTop ? Math.max(LEAST_TASK, LEAST_SHARE * below[panels]) : largest / 2;
    for (let panel = 0, load = 0; panel < panels; panel++) {
      if (below[panel] > largest !== isTop) continue;
      sequence[step++] = panel;
      taskOf[panel] = taskStart.length - 1;
      load += work[panel];
      if (load < least || below[parentOf(panel)] <= largest) continue;
      taskStart.push(step);
      load = 0;
    }
    taskStart.push(step);
  }
  return { sequence, taskStart: Int32Array.from(taskStart), taskOf };
}
