import type { Answer, Reduction } from "../history.js";
import { clamp } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** A column, and the bounds that its row had before it went. */
interface Slack {
  j: number;
  a: number;
  lower: number;
  upper: number;
  rowLower: number;
  rowUpper: number;
}

/** Each slack takes the feasible value nearest to 0. With zⱼ = −a·yᵢ, every feasible value leaves the same gap. */
class SlackColumns implements Reduction {
  constructor(
    private readonly i: number,
    private readonly row: number,
    private readonly slacks: Slack[],
  ) {}

  undo(answer: Answer): void {
    const { x, y, z } = answer;
    let activity = -answer.remainder(0, this.row, x);
    for (let k = this.slacks.length - 1; k >= 0; k--) {
      const { j, a, lower, upper, rowLower, rowUpper } = this.slacks[k];
      const least = answer.difference(answer.datum(rowLower), activity);
      const most = answer.difference(answer.datum(rowUpper), activity);
      x[j] = answer.within(clamp(0, least, most) / a, lower, upper);
      z[j] = -a * y[this.i];
      activity = answer.difference(activity, -a * x[j]);
    }
  }
}

/**
 * A column without cost in a single row. One with a cost stays: moving a penalty onto the rest of the row would
 * swamp their costs, and an interior-point method would only put a slack of its own in its place.
 */
export function isSlack(work: Workspace, j: number): boolean {
  return work.columns.length(j) === 1 && work.cost[j] === 0 && !work.nonlinear[j];
}

/** Widens the row by the range of each of its slacks, and removes them. */
export function removeSlackColumns(work: Workspace, i: number): void {
  const { rows, bounds, rowBounds } = work;
  const slacks: Slack[] = [];
  work.matrix.effort += rows.length(i);
  for (let p = rows.end[i] - 1; p >= rows.start[i]; p--) {
    const j = rows.index[p];
    if (!isSlack(work, j)) continue;
    const a = rows.value[p];
    const rowLower = rowBounds.lower[i];
    const rowUpper = rowBounds.upper[i];
    slacks.push({ j, a, lower: bounds.lower[j], upper: bounds.upper[j], rowLower, rowUpper });
    rowBounds.move(i, -1, -a * bounds.end(j, a), Math.abs(a) * bounds.terms(j, a));
    rowBounds.move(i, 1, -a * bounds.end(j, -a), Math.abs(a) * bounds.terms(j, -a));
    if (rowBounds.lower[i] > rowBounds.upper[i]) rowBounds.collapse(i, -1);
    work.removeColumn(j);
  }
  work.record(new SlackColumns(i, work.history.save(rows, i), slacks));
  work.touchColumnsOf(i);
}
