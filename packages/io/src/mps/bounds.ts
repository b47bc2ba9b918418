import { type Draft, toExactBound } from "../draft.js";
import { isNegative } from "../exact/literal.js";
import { quote } from "../text/source.js";
import type { Card } from "./card.js";
import type { Columns } from "./columns.js";
import { SetFilter } from "./set-filter.js";

/** What a type of bound sets each side to: a constant, or the value on its line. */
interface BoundType {
  lower?: number | "value";
  upper?: number | "value";
  integer?: true;
}

const BOUND_TYPES = new Map<string, BoundType>([
  ["UP", { upper: "value" }],
  ["LO", { lower: "value" }],
  ["FX", { lower: "value", upper: "value" }],
  ["FR", { lower: -Infinity, upper: Infinity }],
  ["MI", { lower: -Infinity }],
  ["PL", { upper: Infinity }],
  ["BV", { lower: 0, upper: 1, integer: true }],
  ["LI", { lower: "value", integer: true }],
  ["UI", { upper: "value", integer: true }],
]);

/** The section BOUNDS, and the conventions for the bounds that it leaves out. */
export class Bounds {
  private readonly sets: SetFilter;
  /** The offset of the line that gave each column's bound, or 0. */
  private lowerGivenAt: number[] = [];
  private upperGivenAt: number[] = [];
  private declaresColumns = false;

  constructor(
    private readonly card: Card,
    private readonly draft: Draft,
    private readonly columns: Columns,
  ) {
    this.sets = new SetFilter(card, "BOUNDS");
  }

  /** A name that is not in COLUMNS is a mistake, except that PuLP lists its unused variables only here. */
  begin(declaresColumns: boolean): void {
    this.lowerGivenAt = new Array(this.draft.columns).fill(0);
    this.upperGivenAt = new Array(this.draft.columns).fill(0);
    this.declaresColumns = declaresColumns;
  }

  /** A type, a set name that may be blank, a column, and a value that some types do without. */
  readBound(): void {
    const { card, draft } = this;
    if (card.hasDollar) card.dropComment(2, this.columns.names);
    const type = this.readType();
    card.requireAtMost(4);
    const needsValue = type.lower === "value" || type.upper === "value";
    const field = this.columnField(needsValue);
    if (this.declaresColumns && field === 2) this.declare(field);
    const column = this.columns.lookUp(field);
    const value = needsValue || field + 1 < card.count ? toExactBound(card.literal(field + 1)) : 0;
    if (!this.sets.accepts(field === 2 ? 1 : -1)) return;
    if (type.lower !== undefined) {
      draft.set("lower", column, type.lower === "value" ? value : type.lower);
      this.lowerGivenAt[column] = card.lineStart;
    }
    if (type.upper !== undefined) {
      draft.set("upper", column, type.upper === "value" ? value : type.upper);
      this.upperGivenAt[column] = card.lineStart;
    }
    if (type.integer) draft.integer[column] = 1;
    if (draft.lower[column] === Infinity || draft.upper[column] === -Infinity) {
      throw card.expected(field + 1, "a bound that a variable can meet (1e20 or more is infinite)");
    }
  }

  private declare(field: number): void {
    const { card, draft } = this;
    if (this.columns.names.intern(card.start[field], card.end[field]) < draft.columns) return;
    draft.addColumn();
    this.lowerGivenAt.push(0);
    this.upperGivenAt.push(0);
    card.warn("unused column", () => `column ${quote(card.text(field))} is not in COLUMNS, so it is added as empty`);
  }

  private readType(): BoundType {
    const { card } = this;
    const word = card.keyword(0);
    const type = BOUND_TYPES.get(word);
    if (type) return type;
    if (word === "SC") throw card.source.unsupported(card.lineStart, "semi-continuous variables");
    if (word === "SI") throw card.source.unsupported(card.lineStart, "semi-integer variables");
    throw card.expected(0, `a bound type (${[...BOUND_TYPES.keys()].join(", ")}) or a section name`);
  }

  /** Three fields are a type with either a set and a column, or a column and a value. */
  private columnField(needsValue: boolean): 1 | 2 {
    const { card } = this;
    if (card.count !== 3) return card.count < 3 ? 1 : 2;
    const secondIsColumn = card.find(1, this.columns.names) >= 0;
    const thirdIsColumn = card.find(2, this.columns.names) >= 0;
    if (secondIsColumn !== thirdIsColumn) return secondIsColumn ? 1 : 2;
    return needsValue ? 1 : 2;
  }

  finish(): void {
    const { draft, lowerGivenAt, upperGivenAt } = this;
    const { source } = this.card;
    const { names } = this.columns;
    for (let j = 0; j < draft.columns; j++) {
      if (lowerGivenAt[j] > 0) continue;
      if (draft.upper[j] <= 0 && isNegative(draft.get("upper", j))) {
        draft.lower[j] = -Infinity;
        source.warn("negative upper bound", upperGivenAt[j], () => {
          return `column ${quote(names.name(j))} has a negative upper bound and no lower one, so it is unbounded below`;
        });
      } else if (draft.integer[j] && upperGivenAt[j] === 0) {
        draft.upper[j] = 1;
        source.warn("integer without bounds", names.offset(j), () => {
          return `integer column ${quote(names.name(j))} has no bounds, so it is binary`;
        });
      }
    }
  }
}
