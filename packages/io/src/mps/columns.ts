import type { Draft } from "../draft.js";
import { NameTable } from "../text/name-table.js";
import { quote } from "../text/source.js";
import type { Card } from "./card.js";
import { OBJECTIVE, type Rows } from "./rows.js";

const APOSTROPHE = 39;

/** The section COLUMNS. */
export class Columns {
  readonly names: NameTable;
  private current = -1;
  private withinMarkers = false;
  /** One more than the last column with an entry in each row, the objective first. */
  private lastColumn = new Int32Array(0);

  constructor(
    private readonly card: Card,
    private readonly draft: Draft,
    private readonly rows: Rows,
  ) {
    this.names = new NameTable(card.source);
  }

  /** The column that field k names. */
  lookUp(k: number): number {
    return this.card.lookUp(k, this.names, "the name of a column from COLUMNS");
  }

  begin(): void {
    this.lastColumn = new Int32Array(this.draft.rows + 1);
  }

  /** A column's name, left blank to continue the line above, then pairs of a row and a value. */
  readEntries(): void {
    const { card, draft, lastColumn } = this;
    if (card.hasDollar) card.dropComment(1, this.rows.names);
    if (this.readMarker()) return;
    card.requireAtMost(5);
    const first = card.count % 2 === 0 && this.current >= 0 && card.skipsFirstName() ? 0 : 1;
    if (first === 1) this.select();
    const column = this.current;
    for (let k = first; k === first || k < card.count; k += 2) {
      const row = this.rows.lookUp(k);
      const value = card.finiteNumber(k + 1);
      if (lastColumn[row + 1] === column + 1) this.warnOfRepeat(k);
      lastColumn[row + 1] = column + 1;
      const text = card.lostDigits(k + 1, value);
      if (row === OBJECTIVE) draft.addCost(column, text ?? value);
      else draft.addEntry(row, column, value, text);
    }
  }

  private warnOfRepeat(k: number): void {
    this.card.warn("repeated entry", () => {
      const column = quote(this.names.name(this.current));
      return `column ${column} has several entries in row ${quote(this.card.text(k))}, which are added up`;
    });
  }

  private select(): void {
    const { card, draft, names } = this;
    if (this.current >= 0 && names.matches(this.current, card.start[0], card.end[0])) return;
    this.current = names.intern(card.start[0], card.end[0]);
    if (this.current === draft.columns) draft.addColumn();
    if (this.withinMarkers) draft.integer[this.current] = 1;
  }

  /** Reads the line if it is `name 'MARKER' 'KIND'`. The name may be blank, or follow the type of an SOS. */
  private readMarker(): boolean {
    const { card } = this;
    const last = card.count - 1;
    if (last < 1 || card.source.bytes[card.start[last]] !== APOSTROPHE) return false;
    if (card.keyword(last - 1) !== "'MARKER'") return false;
    const kind = card.keyword(last);
    if (kind === "'SOSORG'") throw card.source.unsupported(card.lineStart, "SOS constraints");
    if (kind !== "'INTORG'" && kind !== "'INTEND'") throw card.expected(last, "'INTORG' or 'INTEND'");
    this.withinMarkers = kind === "'INTORG'";
    return true;
  }
}
