import type { ParseError } from "@opt/core";
import { type Literal, lostDigits, negated } from "../exact/literal.js";
import { isDigit, parseDecimal } from "../text/decimal.js";
import { CARRIAGE_RETURN, LINE_FEED, type Source, SPACE } from "../text/source.js";

export type Comparison = "<=" | ">=" | "=";
export type Token = "name" | "number" | "+" | "-" | Comparison | "->" | "*" | "^" | "/" | "[" | "]" | ":" | "eof";

const code = (character: string): number => character.charCodeAt(0);
const [PLUS, MINUS, POINT, COLON, LESS, EQUALS, GREATER, OPEN, BACKSLASH, CLOSE] = Array.from("+-.:<=>[\\]", code);
const [LETTER_D, LETTER_E] = Array.from("de", code);
const LOWER_CASE = 32;

/** The token of each byte that is one on its own. */
const SYMBOLS = Array.from({ length: 256 }, (_, byte) => {
  return (["+", "-", "*", "^", "/", "[", "]", ":"] as const).find((symbol) => code(symbol) === byte);
});
const IS_NAME_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => {
  return byte > SPACE && !"+-*^<>=:[]\\".includes(String.fromCharCode(byte)) ? 1 : 0;
});

/** Splits an LP file into tokens, one at a time. */
export class Lexer {
  token: Token = "eof";
  start = 0;
  end = 0;
  /** Whether the token is the first of its line. */
  opensLine = true;
  /** Where the token before this one ended. */
  previousEnd = 0;
  private readonly bytes: Uint8Array;

  constructor(readonly source: Source) {
    this.bytes = source.bytes;
  }

  /** Whether the current token is of this kind. As a call, it keeps the compiler from narrowing across `advance`. */
  is(token: Token): boolean {
    return this.token === token;
  }

  comparison(): Comparison | undefined {
    const { token } = this;
    return token === "<=" || token === ">=" || token === "=" ? token : undefined;
  }

  /** Moves to the first token at or after `offset`. */
  advance(offset: number = this.end): void {
    const { bytes } = this;
    const length = bytes.length;
    let opensLine = offset === 0;
    let p = offset;
    while (p < length) {
      const byte = bytes[p];
      if (byte === BACKSLASH) p = this.source.lineEnd(p);
      else if (byte > SPACE) break;
      else {
        if (byte === LINE_FEED || byte === CARRIAGE_RETURN) opensLine = true;
        p++;
      }
    }
    this.previousEnd = offset;
    this.opensLine = opensLine || p === length;
    this.start = p;
    if (p < length) this.scan(p);
    else this.take("eof", p);
  }

  /** Passes over the current token if it is of this kind. */
  skip(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private take(token: Token, end: number): void {
    this.token = token;
    this.end = end;
  }

  private at(p: number): number {
    return p < this.bytes.length ? this.bytes[p] : LINE_FEED;
  }

  private scan(p: number): void {
    const byte = this.bytes[p];
    const next = this.at(p + 1);
    const symbol = SYMBOLS[byte];
    if (byte === MINUS && next === GREATER) this.take("->", p + 2);
    else if (symbol !== undefined) this.take(symbol, p + 1);
    else if (isDigit(byte) || (byte === POINT && isDigit(next))) this.take("number", this.numberEnd(p));
    else if (IS_NAME_BYTE[byte]) this.take("name", this.nameEnd(p));
    else if (byte !== EQUALS) this.take(byte === LESS ? "<=" : ">=", next === EQUALS ? p + 2 : p + 1);
    else if (next === LESS || next === GREATER) this.take(next === LESS ? "<=" : ">=", p + 2);
    else this.take("=", next === EQUALS ? p + 2 : p + 1);
  }

  /** A name may hold balanced square brackets, as Gurobi's x[1,2] does; a lone `]` closes a quadratic term. */
  private nameEnd(start: number): number {
    const { bytes } = this;
    let depth = 0;
    let p = start;
    for (; p < bytes.length; p++) {
      const byte = bytes[p];
      if (IS_NAME_BYTE[byte]) continue;
      if (byte === OPEN) depth++;
      else if (depth === 0 || byte <= SPACE) break;
      else if (byte === CLOSE) depth--;
    }
    return p;
  }

  /** `2d+3` is 2·d + 3, so an exponent with D must be as Fortran prints it: a sign and two digits or more. */
  private numberEnd(start: number): number {
    let p = start;
    while (isDigit(this.at(p)) || this.at(p) === POINT) p++;
    const letter = this.at(p) | LOWER_CASE;
    if (letter !== LETTER_E && letter !== LETTER_D) return p;
    const isSigned = this.at(p + 1) === PLUS || this.at(p + 1) === MINUS;
    const first = isSigned ? p + 2 : p + 1;
    let end = first;
    while (isDigit(this.at(end))) end++;
    if (letter === LETTER_E) return end > first ? end : p;
    return isSigned && end - first >= 2 && !IS_NAME_BYTE[this.at(end)] ? end : p;
  }

  /** The first offset from `start` on that holds no blank. A line break is not a blank. */
  skipBlanks(start: number): number {
    let p = start;
    while (this.at(p) <= SPACE && this.at(p) !== LINE_FEED && this.at(p) !== CARRIAGE_RETURN) p++;
    return p;
  }

  /** The next character on the line after `offset`; a line break if there is none. */
  characterAfter(offset: number): string {
    return String.fromCharCode(this.at(this.skipBlanks(offset)));
  }

  /** Reads `label:`, if it is there. Writers copy row names from MPS unchecked, so it may hold digits and signs. */
  readLabel(): string | undefined {
    const { start } = this;
    let end = this.token === "name" ? this.end : start;
    for (let byte = this.at(end); byte > SPACE && byte !== COLON && byte !== BACKSLASH; byte = this.at(end)) end++;
    const colon = this.skipBlanks(end);
    if (end === start || this.at(colon) !== COLON) return undefined;
    this.advance(colon + 1);
    return this.source.text(start, end);
  }

  /** The current token in lower case if it is a name short enough to be a keyword, and otherwise "". */
  word(): string {
    let word = "";
    if (this.token !== "name" || this.end - this.start > 10) return word;
    for (let p = this.start; p < this.end; p++) {
      const byte = this.bytes[p];
      word += String.fromCharCode(byte >= 65 && byte <= 90 ? byte | LOWER_CASE : byte);
    }
    return word;
  }

  /** Passes over any run of signs, and returns their product, or 0 if there is none. */
  readSigns(): number {
    let sign = 0;
    for (; this.token === "+" || this.token === "-"; this.advance()) sign = (sign || 1) * (this.token === "-" ? -1 : 1);
    return sign;
  }

  /** The current token as a number, or NaN. The names `inf` and `infinity` count. */
  value(): number {
    return this.token === "number" || this.token === "name" ? parseDecimal(this.bytes, this.start, this.end) : NaN;
  }

  /** A number with its signs, which may be infinite. */
  readSignedNumber(): Literal {
    const sign = this.readSigns();
    const value = this.value();
    if (Number.isNaN(value)) throw this.expected("a number");
    const literal = lostDigits(this.bytes, this.start, this.end, value) ?? value;
    this.advance();
    return sign < 0 ? negated(literal) : literal;
  }

  /** The text of the number just read as `value`, from `start` on, if that has lost some of it. */
  lostDigits(start: number, value: number): string | undefined {
    return lostDigits(this.bytes, start, this.previousEnd, value);
  }

  readFiniteNumber(): number {
    const value = this.value();
    if (!Number.isFinite(value)) throw this.expected("a finite number");
    this.advance();
    return value;
  }

  expected(wanted: string): ParseError {
    return this.source.expected(wanted, this.start, this.end);
  }
}
