import { type Draft, toExactBound } from "../draft.js";
import { isNegative, type Literal, negated, plus } from "../exact/literal.js";
import { NameTable } from "../text/name-table.js";
import { quote } from "../text/source.js";
import type { Card } from "./card.js";
import { SetFilter } from "./set-filter.js";

/** What `lookUp` gives for the objective, which is a row of the file but not of the problem. */
export const OBJECTIVE = -1;

const ROW_TYPES = ["N", "E", "L", "G"];

/** The sections ROWS, RHS and RANGES. */
export class Rows {
  readonly names: NameTable;
  /** The row that OBJNAME asks for, and where it does so. */
  private chosen?: { name: string; offset: number };
  /** The objective's place among the names. */
  private objective = Infinity;
  private readonly types: string[] = [];
  /** By row, with the objective's first; NaN until given. */
  private readonly rightHandSides: Literal[] = [Number.NaN];
  private readonly ranges: Literal[] = [Number.NaN];
  private readonly sets: Record<"RHS" | "RANGES", SetFilter>;

  constructor(
    private readonly card: Card,
    private readonly draft: Draft,
  ) {
    this.names = new NameTable(card.source);
    this.sets = { RHS: new SetFilter(card, "RHS"), RANGES: new SetFilter(card, "RANGES") };
  }

  /** OBJNAME, with the name from `field` on. */
  chooseObjective(field: number): void {
    const { card } = this;
    this.chosen = { name: card.text(field, card.count - 1), offset: card.start[field] };
  }

  readRow(): void {
    const { card, names, draft } = this;
    if (card.hasDollar) card.dropComment(2);
    const type = card.keyword(0);
    if (!ROW_TYPES.includes(type)) throw card.expected(0, "a row type (N, E, L or G) or a section name");
    if (card.count < 2) throw card.expected(1, "a row name");
    card.requireAtMost(2);
    const known = names.size;
    if (names.intern(card.start[1], card.end[1]) < known) throw card.expected(1, "a row name that is not yet in use");
    if (type === "N" && this.objective === Infinity && (!this.chosen || this.chosen.name === card.text(1))) {
      this.objective = known;
      draft.objectiveName = card.text(1);
      return;
    }
    this.types.push(type);
    this.rightHandSides.push(Number.NaN);
    this.ranges.push(Number.NaN);
    draft.addRow(type === "E" || type === "G" ? 0 : -Infinity, type === "E" || type === "L" ? 0 : Infinity);
  }

  /** The row that field k names. */
  lookUp(k: number): number {
    const index = this.card.lookUp(k, this.names, "the name of a row from ROWS");
    if (index === this.objective) return OBJECTIVE;
    return index < this.objective ? index : index - 1;
  }

  /** A line of RHS or RANGES: a set name, if the number of fields is odd, then pairs of a row and a value. */
  readValues(section: "RHS" | "RANGES"): void {
    const { card } = this;
    if (card.hasDollar) card.dropComment(2, this.names);
    card.requireAtMost(5);
    // A line that lacks its last value has an even count too, but names a row in its second field.
    const lacksValue = card.count % 2 === 0 && card.find(0, this.names) < 0 && card.find(1, this.names) >= 0;
    const first = card.count % 2 === 1 || lacksValue ? 1 : 0;
    const accepted = this.sets[section].accepts(first - 1);
    const values = section === "RHS" ? this.rightHandSides : this.ranges;
    for (let k = first; k === first || k < card.count; k += 2) {
      const row = this.lookUp(k);
      if (row === OBJECTIVE) card.finiteNumber(k + 1);
      const value = card.literal(k + 1);
      if (!accepted) continue;
      if (!Number.isNaN(values[row + 1])) {
        card.warn(
          `repeated ${section}`,
          () => `row ${quote(card.text(k))} is in ${section} twice; the last value holds`,
        );
      }
      values[row + 1] = value;
      if (row !== OBJECTIVE && this.types[row] !== "N") this.setBounds(row, k + 1);
      else if (row === OBJECTIVE && section === "RHS") this.draft.offset = negated(value);
      else if (value !== 0) {
        card.warn(`free ${section}`, () => `the ${section} value of the N row ${quote(card.text(k))} is ignored`);
      }
    }
  }

  /** With right-hand side b and range R, a row runs |R| up from b (G, or E with R > 0) or down from it. */
  private setBounds(row: number, field: number): void {
    const type = this.types[row];
    const b = toExactBound(this.rightHandSides[row + 1] || 0);
    const range = this.ranges[row + 1];
    const unranged = type === "E" ? 0 : Infinity;
    const width = Number.isNaN(range) ? unranged : isNegative(range) ? negated(range) : range;
    const rises = type === "G" || (type === "E" && width === range && range !== 0);
    const step = rises ? width : negated(width);
    const far = width === Infinity ? step : toExactBound(plus(b, step));
    const lower = rises ? b : far;
    const upper = rises ? far : b;
    if (lower === Infinity || upper === -Infinity) {
      throw this.card.expected(field, "a value that a row can meet (a right-hand side of 1e20 or more is infinite)");
    }
    this.draft.set("rowLower", row, lower);
    this.draft.set("rowUpper", row, upper);
  }

  /** The names of the problem's rows. */
  finish(): string[] {
    if (this.chosen && this.chosen.name !== this.draft.objectiveName) {
      const { name, offset } = this.chosen;
      throw this.card.source.error(offset, `expected the name of an N row that follows, found ${quote(name)}`);
    }
    const names = this.names.names();
    if (this.objective < names.length) names.splice(this.objective, 1);
    return names;
  }
}
