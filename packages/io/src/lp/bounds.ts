import { type Draft, toExactBound } from "../draft.js";
import { isNegative, type Literal, plus } from "../exact/literal.js";
import { quote } from "../text/source.js";
import { reversed } from "./constraints.js";
import type { Expressions } from "./expression.js";
import type { Comparison, Lexer } from "./lexer.js";

/** The sections Bounds, General and Binary. */
export class Bounds {
  /** For each column with a negative upper bound, where it was given. */
  private readonly negativeUpperAt = new Map<number, number>();
  private readonly binaries: number[] = [];

  constructor(
    private readonly lexer: Lexer,
    private readonly draft: Draft,
    private readonly expressions: Expressions,
  ) {}

  /** `x free`, `x ≤ number`, `number ≤ x` or `number ≤ x ≤ number`. */
  readBound(): void {
    const { lexer } = this;
    const opensWithNumber = !lexer.is("name") || lexer.value() === Infinity;
    const column = opensWithNumber ? this.readLeftSide() : this.expressions.readColumn();
    const comparison = lexer.comparison();
    if (comparison) {
      lexer.advance();
      const { start } = lexer;
      this.impose(column, comparison, lexer.readSignedNumber(), start);
    } else if (!opensWithNumber) {
      if (lexer.word() !== "free") throw lexer.expected('a comparison (<=, >= or =) or "free"');
      this.impose(column, ">=", -Infinity, lexer.start);
      this.impose(column, "<=", Infinity, lexer.start);
      lexer.advance();
    }
  }

  private readLeftSide(): number {
    const { lexer } = this;
    const { start } = lexer;
    const value = lexer.readSignedNumber();
    const comparison = lexer.comparison();
    if (!comparison) throw lexer.expected("a comparison (<=, >= or =)");
    lexer.advance();
    const column = this.expressions.readColumn();
    this.impose(column, reversed(comparison), value, start);
    const second = lexer.comparison();
    if (second && (second !== comparison || second === "="))
      throw lexer.expected("both comparisons to be <= or both >=");
    return column;
  }

  private impose(column: number, comparison: Comparison, value: Literal, offset: number): void {
    const { lower, upper } = this.draft;
    const bound = toExactBound(value);
    if (comparison !== "<=") this.draft.set("lower", column, bound);
    if (comparison !== ">=") this.draft.set("upper", column, bound);
    if (lower[column] === Infinity || upper[column] === -Infinity) {
      throw this.lexer.source.error(offset, "expected a bound that a variable can meet (1e20 or more is infinite)");
    }
    if (comparison === "<=" && isNegative(bound)) this.negativeUpperAt.set(column, offset);
  }

  readInteger(isBinary: boolean): void {
    const column = this.expressions.readColumn();
    this.draft.integer[column] = 1;
    if (isBinary) this.binaries.push(column);
  }

  /** A binary variable keeps any tighter bounds, since writers fix one by giving both. */
  finish(): void {
    const { draft } = this;
    const { lower, upper } = draft;
    for (const column of this.binaries) {
      if (isNegative(draft.get("lower", column))) draft.set("lower", column, 0);
      if (!isNegative(plus(draft.get("upper", column), -1))) draft.set("upper", column, 1);
    }
    for (const [column, offset] of this.negativeUpperAt) {
      if (lower[column] !== 0 || upper[column] >= 0) continue;
      this.lexer.source.warn("negative upper bound", offset, () => {
        const name = quote(this.expressions.columnNames.name(column));
        return `variable ${name} has a negative upper bound and the lower bound 0; write -inf <= before it to lift that`;
      });
    }
  }
}
