import type { Answer, Reduction } from "../history.js";
import type { Workspace } from "../workspace.js";
import { fixForcedColumn } from "./fixed-column.js";

/** A row a·xⱼ became bounds on xⱼ. It takes over the reduced cost if the sign selects a bound that it gave. */
class SingletonRow implements Reduction {
  constructor(
    private readonly i: number,
    private readonly j: number,
    private readonly a: number,
    private readonly gaveLower: boolean,
    private readonly gaveUpper: boolean,
  ) {}

  undo({ y, z }: Answer): void {
    if (!(z[this.j] > 0 ? this.gaveLower : this.gaveUpper)) return;
    y[this.i] = z[this.j] / this.a;
    z[this.j] = 0;
  }
}

function giveBound(work: Workspace, i: number, j: number, a: number, side: number): boolean {
  const { rowBounds } = work;
  return work.tighten(j, side, rowBounds.end(i, side * a) / a, rowBounds.terms(i, side * a) / Math.abs(a));
}

/** The row must be known to be satisfiable. */
export function removeSingletonRow(work: Workspace, i: number): void {
  const { rows } = work;
  const j = rows.index[rows.start[i]];
  const a = rows.value[rows.start[i]];
  work.record(new SingletonRow(i, j, a, giveBound(work, i, j, a, -1), giveBound(work, i, j, a, 1)));
  work.removeRow(i);
  if (work.bounds.isPoint(j)) fixForcedColumn(work, j, -1);
}
