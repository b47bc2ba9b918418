import type { Answer, Reduction } from "../history.js";
import type { Workspace } from "../workspace.js";

interface AbsorbedRow {
  row: number;
  a: number;
  bound: number;
}

/** xⱼ starts at its value nearest to 0, and moves just far enough to satisfy its rows. All their duals are 0. */
class AbsorbingColumn implements Reduction {
  constructor(
    private readonly j: number,
    private readonly side: number,
    private readonly lower: number,
    private readonly upper: number,
    private readonly rows: AbsorbedRow[],
  ) {}

  undo(answer: Answer): void {
    let value = answer.within(0, this.lower, this.upper);
    for (const { row, a, bound } of this.rows) {
      const needed = answer.remainder(answer.datum(bound), row, answer.x) / a;
      if (this.side * needed > this.side * value) value = needed;
    }
    answer.x[this.j] = value;
  }
}

/** Removes, with all its rows, a column without cost that nothing stops from moving to this side. */
export function removeAbsorbingColumn(work: Workspace, j: number, side: number): void {
  const { columns, bounds } = work;
  const rows: AbsorbedRow[] = [];
  while (columns.length(j) > 0) {
    const i = columns.index[columns.start[j]];
    const a = columns.value[columns.start[j]];
    rows.push({ row: work.history.save(work.rows, i), a, bound: work.rowBounds.end(i, -side * a) });
    work.removeRow(i);
  }
  work.record(new AbsorbingColumn(j, side, bounds.lower[j], bounds.upper[j], rows));
  work.removeColumn(j);
}
