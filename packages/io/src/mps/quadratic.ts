import type { SparseMatrix } from "@opt/linalg";
import { findAsymmetry, transpose } from "@opt/linalg/internal";
import { Entries } from "../draft.js";
import { LocalColumns } from "../quadratic/rows.js";
import type { Card } from "./card.js";
import type { Columns } from "./columns.js";

/** Exactly: under a tolerance, one triangle of tiny entries would pass for both. */
function equalsTranspose(M: SparseMatrix): boolean {
  const T = transpose(M);
  return (["columnStart", "rowIndex", "values"] as const).every((part) => M[part].every((x, k) => x === T[part][k]));
}

/**
 * The Q of ½ xᵀQx, in the objective or a row. QMATRIX lists all of it, and QCMATRIX all of Q/2. QUADOBJ and QSECTION
 * list one of each pair Qᵢⱼ, Qⱼᵢ.
 */
export class Quadratic {
  private readonly entries = new Entries();
  private readonly offset: number;

  constructor(
    private readonly section: string,
    private readonly card: Card,
    private readonly columns: Columns,
    private readonly Q: Entries,
  ) {
    this.offset = card.lineStart;
  }

  /** A column, then pairs of a column and a value. */
  readEntries(): void {
    const { card, columns } = this;
    if (card.hasDollar) card.dropComment(1, columns.names);
    card.requireAtMost(5);
    const i = columns.lookUp(0);
    for (let k = 1; k === 1 || k < card.count; k += 2) this.entries.add(i, columns.lookUp(k), card.finiteNumber(k + 1));
  }

  finish(): void {
    const { count, rowIndex, columnIndex, values } = this.entries;
    const factor = this.section === "QCMATRIX" ? 2 : 1;
    const listed = new LocalColumns().compress(this.entries);
    const isSymmetric = equalsTranspose(listed);
    const isWhole = this.section === "QMATRIX" || this.section === "QCMATRIX";
    if (isWhole && findAsymmetry(listed))
      this.warn("is not symmetric, so each entry is averaged with its mirror image");
    for (let k = 0; k < count; k++) {
      const i = rowIndex[k];
      const j = columnIndex[k];
      if (i === j || (!isWhole && !isSymmetric)) this.Q.addSymmetric(i, j, factor * values[k]);
      else if (!isSymmetric) {
        this.Q.addSymmetric(i, j, (factor * values[k]) / 2);
      } else if (i > j) {
        this.Q.addSymmetric(i, j, factor * values[k]);
        if (!isWhole && values[k] !== 0) this.warn("lists both triangles, so it is read as the whole matrix");
      }
    }
  }

  private warn(complaint: string): void {
    this.card.source.warn("triangles", this.offset, () => `${this.section} ${complaint}`);
  }
}
