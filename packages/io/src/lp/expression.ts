import { type Draft, Entries } from "../draft.js";
import { type Literal, plus } from "../exact/literal.js";
import { NameTable } from "../text/name-table.js";
import { findHeading } from "./headings.js";
import type { Lexer } from "./lexer.js";

/** The row that stands for the objective. */
export const OBJECTIVE = -1;

/** Reads sums of terms into the objective or a row, and numbers the columns in order of appearance. */
export class Expressions {
  readonly columnNames: NameTable;

  constructor(
    private readonly lexer: Lexer,
    private readonly draft: Draft,
  ) {
    this.columnNames = new NameTable(lexer.source);
  }

  /** Reads the name of a variable, and declares it if it is new. */
  readColumn(): number {
    const { lexer, draft } = this;
    if (!lexer.is("name")) throw lexer.expected("the name of a variable");
    const column = this.columnNames.intern(lexer.start, lexer.end);
    if (column === draft.columns) draft.addColumn();
    lexer.advance();
    return column;
  }

  /** Reads terms, of which there may be none, into `row`. Returns the sum of the constant ones. */
  readSum(row: number): Literal {
    const { lexer } = this;
    const isBare = lexer.is("number") || lexer.is("[") || (lexer.is("name") && !findHeading(lexer));
    let constant = isBare ? this.readTerm(row, 1) : 0;
    for (let sign = lexer.readSigns(); sign !== 0; sign = lexer.readSigns())
      constant = plus(constant, this.readTerm(row, sign));
    return constant;
  }

  private readTerm(row: number, sign: number): Literal {
    const { lexer, draft } = this;
    if (lexer.is("[")) {
      this.readQuadratic(row === OBJECTIVE ? draft.Q : draft.quadraticPartOf(row, lexer.start), sign);
      return 0;
    }
    let coefficient = sign;
    let text: string | undefined;
    if (lexer.is("number")) {
      const { start } = lexer;
      coefficient *= lexer.readFiniteNumber();
      text = lexer.lostDigits(start, coefficient);
      if (text !== undefined && sign < 0) text = `-${text}`;
      if (!lexer.skip("*") && (!lexer.is("name") || this.endsObjective(row))) return text ?? coefficient;
    } else if (!lexer.is("name") || this.endsObjective(row)) throw lexer.expected("a number or a variable");
    const column = this.readColumn();
    if (row === OBJECTIVE) draft.addCost(column, text ?? coefficient);
    else draft.addEntry(row, column, coefficient, text);
    return 0;
  }

  /** Whether a heading opens the line after a number or a sign. In a row it cannot: the comparison is yet to come. */
  private endsObjective(row: number): boolean {
    const { lexer } = this;
    if (row !== OBJECTIVE) return false;
    const heading = findHeading(lexer);
    return heading !== undefined && (lexer.opensLine || heading.end > lexer.end);
  }

  /** `[ a x ^ 2 + b x * y ] / d` adds 2a/d to Q_xx and b/d to Q_xy and Q_yx. Without a divisor, d is 1. */
  private readQuadratic(Q: Entries, outerSign: number): void {
    const { lexer } = this;
    const terms = new Entries();
    lexer.advance();
    while (!lexer.skip("]")) {
      const sign = lexer.readSigns();
      if (sign === 0 && terms.count > 0) throw lexer.expected("+, - or ]");
      let coefficient = outerSign * (sign || 1);
      if (lexer.is("number")) {
        coefficient *= lexer.readFiniteNumber();
        lexer.skip("*");
      }
      const first = this.readColumn();
      terms.add(first, this.readSecondFactor(first), coefficient);
    }
    const divisor = lexer.skip("/") ? this.readDivisor() : 1;
    for (let k = 0; k < terms.count; k++) {
      const i = terms.rowIndex[k];
      const j = terms.columnIndex[k];
      Q.addSymmetric(i, j, terms.values[k] / (i === j ? divisor / 2 : divisor));
    }
  }

  private readSecondFactor(first: number): number {
    const { lexer } = this;
    if (lexer.skip("*")) return this.readColumn();
    if (!lexer.skip("^")) throw lexer.expected("^ 2, or * and a second variable");
    if (lexer.value() !== 2) throw lexer.expected("the exponent 2");
    lexer.advance();
    return first;
  }

  private readDivisor(): number {
    if (this.lexer.value() === 0) throw this.lexer.expected("a divisor other than zero");
    return this.lexer.readFiniteNumber();
  }
}
