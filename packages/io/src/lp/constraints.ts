import { type Draft, toExactBound } from "../draft.js";
import { type Literal, negated, plus } from "../exact/literal.js";
import { quote } from "../text/source.js";
import type { Expressions } from "./expression.js";
import { findHeading } from "./headings.js";
import { HEADINGS } from "./keywords.js";
import type { Comparison, Lexer } from "./lexer.js";

/**
 * Most readers take no double inequality, so a ranged row is written as two rows, of which the second has this after
 * its name. We read such a pair as one row again.
 */
export const UPPER_SIDE_SUFFIX = "~upper";

/** `a ≤ b` as seen from b. */
export function reversed(comparison: Comparison): Comparison {
  return comparison === "=" ? "=" : comparison === "<=" ? ">=" : "<=";
}

/** The section Subject To. */
export class Constraints {
  private readonly labels: (string | undefined)[] = [];
  /** Where the entries of the last row begin. */
  private lastRowStart = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly draft: Draft,
    private readonly expressions: Expressions,
  ) {}

  /** `label: sum ≤ number`, `label: number ≤ sum` or `label: number ≤ sum ≤ number`. */
  readConstraint(): void {
    const { lexer, draft } = this;
    const label = this.readLabel();
    const { start } = lexer;
    const rowStart = draft.A.count;
    const row = draft.addRow(-Infinity, Infinity);
    const left = this.readLeadingInfinity() ?? this.expressions.readSum(row);
    if (lexer.is(":")) this.refuseColon(start);
    const comparison = lexer.comparison();
    if (!comparison) throw lexer.expected("+, - or a comparison (<=, >= or =)");
    const isConstant = draft.A.count === rowStart && !draft.quadraticRows.has(row);
    if (!isConstant && left !== 0) {
      lexer.source.warn("constant", start, () => "a constant moves to the right-hand side; some solvers ignore it");
    }
    lexer.advance();
    if (isConstant && !this.isLoneNumber()) this.readFromTheLeft(row, left, reversed(comparison));
    else this.readRightSide(row, left, comparison);
    if (lexer.is("->")) throw lexer.source.unsupported(start, "indicator constraints");
    if (!this.isAtStatementEnd()) throw lexer.expected("a new line after the number on the right-hand side");
    if (draft.rowLower[row] === Infinity || draft.rowUpper[row] === -Infinity) {
      throw lexer.source.error(start, "expected a bound that the row can meet (1e20 or more is infinite)");
    }
    if (this.isUpperSide(label, rowStart)) {
      draft.set("rowUpper", row - 1, draft.get("rowUpper", row));
      draft.A.count = rowStart;
      draft.rows--;
    } else {
      this.labels.push(label);
      this.lastRowStart = rowStart;
    }
  }

  private readLabel(): string | undefined {
    const { lexer } = this;
    const { start } = lexer;
    const label = lexer.readLabel();
    if (label !== undefined && lexer.opensLine && HEADINGS.has(label.toLowerCase())) {
      lexer.source.warn("label", start, () => `${quote(label)} names a row; drop the colon if it is a heading`);
    }
    return label;
  }

  private refuseColon(start: number): void {
    const { lexer } = this;
    const isSos = /^s[12]\s*::/i.test(lexer.source.text(start, start + 8)) || start === lexer.start;
    if (isSos) throw lexer.source.unsupported(start, "SOS constraints");
  }

  /** Runs `look` and returns to the current token. */
  private peek<T>(look: () => T): T {
    const { previousEnd } = this.lexer;
    const seen = look();
    this.lexer.advance(previousEnd);
    return seen;
  }

  /** The `-inf` of `-inf <= sum`. */
  private readLeadingInfinity(): Literal | undefined {
    const { lexer } = this;
    if (!(lexer.is("+") || lexer.is("-")) || lexer.characterAfter(lexer.end).toLowerCase() !== "i") return undefined;
    const isInfinite = this.peek(() => lexer.readSigns() !== 0 && lexer.value() === Infinity);
    return isInfinite ? lexer.readSignedNumber() : undefined;
  }

  /** Whether nothing but a number is left of the statement, as in the empty row `0 >= -1`. */
  private isLoneNumber(): boolean {
    const { lexer } = this;
    return this.peek(() => {
      lexer.readSigns();
      if (Number.isNaN(lexer.value())) return false;
      lexer.advance();
      return this.isAtStatementEnd();
    });
  }

  /** Were anything allowed to follow, the `+ y` of `x >= 2 + y` would begin the next row. */
  private isAtStatementEnd(): boolean {
    const { lexer } = this;
    if (lexer.opensLine) return true;
    return lexer.is("name") && (lexer.characterAfter(lexer.end) === ":" || findHeading(lexer) !== undefined);
  }

  private readFromTheLeft(row: number, left: Literal, first: Comparison): void {
    const { lexer } = this;
    const { start } = lexer;
    const constant = this.expressions.readSum(row);
    if (lexer.start === start) throw lexer.expected("a number or a variable");
    this.setSide(row, first, left, constant);
    const second = lexer.comparison();
    if (!second) return;
    if (first === "=" || second !== reversed(first)) throw lexer.expected("both comparisons to be <= or both >=");
    lexer.advance();
    this.readRightSide(row, constant, second);
  }

  private readRightSide(row: number, constant: Literal, comparison: Comparison): void {
    this.setSide(row, comparison, this.lexer.readSignedNumber(), constant);
  }

  /** Imposes (row + constant) `comparison` value. */
  private setSide(row: number, comparison: Comparison, value: Literal, constant: Literal): void {
    const bound = toExactBound(plus(toExactBound(value), negated(constant)));
    if (comparison !== "<=") this.draft.set("rowLower", row, bound);
    if (comparison !== ">=") this.draft.set("rowUpper", row, bound);
  }

  private isUpperSide(label: string | undefined, rowStart: number): boolean {
    const { A, rowLower, rowUpper, rows, quadraticRows } = this.draft;
    const above = this.labels.at(-1);
    if (above === undefined || !label?.endsWith(UPPER_SIDE_SUFFIX) || label !== above + UPPER_SIDE_SUFFIX) return false;
    if (quadraticRows.has(rows - 2) || quadraticRows.has(rows - 1)) return false;
    const length = rowStart - this.lastRowStart;
    if (rowUpper[rows - 2] !== Infinity || rowLower[rows - 1] !== -Infinity || A.count - rowStart !== length)
      return false;
    for (let k = rowStart; k < A.count; k++) {
      if (A.columnIndex[k] !== A.columnIndex[k - length] || this.draft.entry(k) !== this.draft.entry(k - length))
        return false;
    }
    return true;
  }

  /** A row without a label is named for its place: c1, c2, …. */
  rowNames(): string[] {
    const taken = new Set(this.labels.includes(undefined) ? this.labels : []);
    return this.labels.map((label, i) => {
      if (label !== undefined) return label;
      let name = `c${i + 1}`;
      while (taken.has(name)) name += "_";
      return name;
    });
  }
}
