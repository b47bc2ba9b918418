import type { Workspace } from "../workspace.js";

export const NO_BLOCKER = -1;
export const MANY_BLOCKERS = -2;

/** The place in column j of the one row that can stop xⱼ from moving to this side, or one of the two codes. */
export function soleBlocker({ columns, rowBounds }: Workspace, j: number, side: number): number {
  const { index, value } = columns;
  let blocker = NO_BLOCKER;
  for (let q = columns.start[j], end = columns.end[j]; q < end; q++) {
    if (rowBounds.isOpen(index[q], side * value[q])) continue;
    if (blocker !== NO_BLOCKER) return MANY_BLOCKERS;
    blocker = q;
  }
  return blocker;
}
