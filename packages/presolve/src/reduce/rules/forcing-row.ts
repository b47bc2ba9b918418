import type { Answer, Reduction } from "../history.js";
import type { Workspace } from "../workspace.js";
import { fixForcedColumn } from "./fixed-column.js";

/** The row's dual is the smallest that gives each reduced cost the sign of the bound at which its column was held. */
class ForcingRow implements Reduction {
  constructor(
    private readonly i: number,
    private readonly row: number,
    private readonly side: number,
  ) {}

  undo(answer: Answer): void {
    const { row, side } = this;
    const { z } = answer;
    const { index, value } = answer.history;
    let size = 0;
    for (let k = row; index[k] >= 0; k++) size = Math.max(size, (-side * z[index[k]]) / value[k]);
    if (size === 0) return;
    const dual = -side * size;
    answer.y[this.i] = dual;
    for (let k = row; index[k] >= 0; k++) z[index[k]] = answer.difference(z[index[k]], value[k] * dual);
  }
}

/** Removes a row that meets its bound on this side only with every column at the bound that pulls it back most. */
export function removeForcingRow(work: Workspace, i: number, side: number): void {
  const { history } = work;
  const row = history.save(work.rows, i);
  work.record(new ForcingRow(i, row, side));
  work.removeRow(i);
  for (let k = row; history.index[k] >= 0; k++) fixForcedColumn(work, history.index[k], -side * history.value[k]);
}
