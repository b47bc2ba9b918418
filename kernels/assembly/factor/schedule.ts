// A factorisation as tasks, each a run of panels. A panel takes its updates in a fixed order, and waits for those that
// another task still owes. So threads overlap even along one chain of panels, and any number of them give the same
// bits.
import { F64, I32, NONE } from "../shared/arrays";
import { Factor, locateRows } from "../shared/factor";
import { applySource, finishPanel } from "./supernodal";

/** The multiply-adds of one call: a few milliseconds, between which a run can be stopped. */
const WORK_PER_CALL: f64 = 2e7;
const FINISHED = -1;
const PAUSED = -2;

/** One thread's place in its task. Its `factor` shares all but the scratch with the others'. */
@unmanaged
export class FactorLane {
  factor: Factor;
  task: i32;
  step: i32;
  /** The next update of the panel at that step, or NONE before the first. */
  update: i32;
  /** For each task, whether this thread has seen it finished. */
  known: I32;
}

@unmanaged
export class Schedule {
  lanes: I32;
  /** The panels in the order of the tasks, and where each task starts among them. */
  sequence: I32;
  taskStart: I32;
  taskOf: I32;
}

/** The end of the rows from `k` on that lie in one panel. */
function endOfRun(factor: Factor, k: i32, end: i32): i32 {
  const beyond = factor.firstColumn[factor.panelOf[factor.rows[k]] + 1];
  while (k < end && factor.rows[k] < beyond) k++;
  return k;
}

/**
 * Sets `updateStart` to where each panel's list of updates ends, and `work` to its multiply-adds. Returns their number.
 */
export function countUpdates(factor: Factor, work: F64): i32 {
  const start = factor.updateStart;
  for (let source = 0; source < factor.panels; source++) {
    const depth = <f64>(factor.firstColumn[source + 1] - factor.firstColumn[source]);
    const end = factor.rowStart[source + 1];
    work[source] += 0.5 * depth * (depth + 8) * (depth + <f64>(end - factor.rowStart[source]));
    for (let k = factor.rowStart[source], next = 0; k < end; k = next) {
      const target = factor.panelOf[factor.rows[k]];
      next = endOfRun(factor, k, end);
      start[target] = start[target] + 1;
      work[target] += (depth + 4) * <f64>(end - k) * <f64>(next - k + 2);
    }
  }
  for (let panel = 0; panel < factor.panels; panel++) start[panel + 1] = start[panel + 1] + start[panel];
  return start[factor.panels];
}

/** Fills the lists from their ends, so that the sources come in increasing order. */
export function listUpdates(factor: Factor): void {
  const start = factor.updateStart;
  for (let source = factor.panels - 1; source >= 0; source--) {
    const end = factor.rowStart[source + 1];
    for (let k = factor.rowStart[source]; k < end; k = endOfRun(factor, k, end)) {
      const target = factor.panelOf[factor.rows[k]];
      start[target] = start[target] - 1;
      factor.updateSource[start[target]] = source;
      factor.updateRow[start[target]] = k;
    }
  }
}

export function resetLane(lane: FactorLane, tasks: i32): void {
  lane.task = NONE;
  lane.known.fill(0, tasks);
  lane.factor.pivots.substitutions = 0;
}

/** See `TaskKernel`. */
export function factorTask(schedule: Schedule, laneNumber: i32, task: i32, finished: i32): i32 {
  const lane = changetype<FactorLane>(schedule.lanes[laneNumber]);
  const factor = lane.factor;
  if (finished >= 0) lane.known[finished] = 1;
  if (lane.task !== task) {
    lane.task = task;
    lane.step = schedule.taskStart[task];
    lane.update = NONE;
    lane.known[task] = 1;
  }
  let budget = WORK_PER_CALL;
  for (const last = schedule.taskStart[task + 1]; lane.step < last; lane.step++) {
    const panel = schedule.sequence[lane.step];
    const end = factor.updateStart[panel + 1];
    let update = lane.update;
    if (update === NONE) {
      update = factor.updateStart[panel];
      if (update < end) locateRows(factor, panel);
    }
    for (; update < end; update++) {
      const owner = schedule.taskOf[factor.updateSource[update]];
      if (budget <= 0 || !lane.known[owner]) {
        lane.update = update;
        return budget <= 0 ? PAUSED : owner;
      }
      budget -= applySource(factor, factor.updateSource[update], factor.updateRow[update], panel);
    }
    finishPanel(factor, panel);
    lane.update = NONE;
  }
  return FINISHED;
}
