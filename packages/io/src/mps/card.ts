import type { ParseError } from "@opt/core";
import { type Literal, lostDigits } from "../exact/literal.js";
import { parseDecimal } from "../text/decimal.js";
import type { NameTable } from "../text/name-table.js";
import { CARRIAGE_RETURN, LINE_FEED, type Source, SPACE } from "../text/source.js";

const DOLLAR = 36;
const STAR = 42;
/** No line has use for more words, even with spaces in all its names. */
const MOST_WORDS = 24;

/**
 * The name fields of the fixed layout, as [first, last) character positions from 0: columns 5–12, 15–22 and 40–47.
 * The last two include the gap before them, into which a writer that pads by bytes moves them after an accent.
 */
const NAME_FIELDS = [
  [4, 12],
  [12, 22],
  [37, 47],
];
/** Punched cards kept columns 73 to 80 for a serial number. */
const SERIAL_NUMBER = 72;

/** The current line of an MPS file, as spans of the source. A blank field takes no place among the fields. */
export class Card {
  count = 0;
  readonly start = new Int32Array(MOST_WORDS);
  readonly end = new Int32Array(MOST_WORDS);
  lineStart = 0;
  lineEnd = -1;
  /** Whether a field begins with `$`, and so may open a comment. */
  hasDollar = false;
  private readonly bytes: Uint8Array;

  constructor(readonly source: Source) {
    this.bytes = source.bytes;
  }

  /** Splits the next line that is not blank into words. False at the end of the file. */
  next(): boolean {
    const { bytes, start, end } = this;
    const length = bytes.length;
    let p = this.lineEnd + 1;
    let lineStart = p;
    let count = 0;
    let hasDollar = false;
    while (p < length) {
      const byte = bytes[p];
      if (byte > SPACE) {
        const first = p++;
        while (p < length && bytes[p] > SPACE) p++;
        if (byte === DOLLAR) hasDollar = true;
        if (count === MOST_WORDS) continue;
        start[count] = first;
        end[count++] = p;
      } else if (byte === SPACE || (byte !== LINE_FEED && byte !== CARRIAGE_RETURN)) p++;
      else if (count > 0) break;
      else lineStart = ++p;
    }
    this.count = count;
    this.lineStart = lineStart;
    this.lineEnd = p;
    this.hasDollar = hasDollar;
    return count > 0;
  }

  isComment(): boolean {
    return this.bytes[this.lineStart] === STAR;
  }

  isIndented(): boolean {
    return this.start[0] > this.lineStart;
  }

  /** Whether the line is blank where the fixed layout has its first name. */
  skipsFirstName(): boolean {
    const tabbed = this.bytes[this.lineStart] !== SPACE && this.isIndented();
    return tabbed || this.start[0] - this.lineStart >= NAME_FIELDS[0][1];
  }

  /** Joins the words that share a name field of the fixed layout. */
  joinFixedFields(): void {
    const { start, end, source } = this;
    let kept = 0;
    let fieldEnd = 0;
    for (let k = 0, position = 0, offset = this.lineStart; k < this.count; k++) {
      position += source.width(offset, start[k]);
      offset = start[k];
      if (position >= SERIAL_NUMBER && k > 0 && this.source.width(offset, this.end[this.count - 1]) <= 8) break;
      if (position < fieldEnd) end[kept - 1] = end[k];
      else {
        fieldEnd = NAME_FIELDS.find(([first, last]) => position >= first && position < last)?.[1] ?? 0;
        start[kept] = start[k];
        end[kept++] = end[k];
      }
    }
    this.count = kept;
  }

  /** Drops a `$` comment: the first field from `first` on that begins with `$` and is not one of `names`. */
  dropComment(first: number, names?: NameTable): void {
    for (let k = first; k < this.count; k++) {
      if (this.bytes[this.start[k]] === DOLLAR && !(names && this.find(k, names) >= 0)) this.count = k;
    }
  }

  /** Field k in capitals, to compare with keywords; empty if there is none. */
  keyword(k: number): string {
    let word = "";
    if (k >= this.count) return word;
    for (let p = this.start[k], end = Math.min(this.end[k], p + 16); p < end; p++) {
      const byte = this.bytes[p];
      word += String.fromCharCode(byte >= 97 && byte <= 122 ? byte - 32 : byte);
    }
    return word;
  }

  /** The text from field `first` to field `last`. */
  text(first: number, last: number = first): string {
    return this.source.text(this.start[first], this.end[last]);
  }

  find(k: number, names: NameTable): number {
    return k < this.count ? names.find(this.start[k], this.end[k]) : -1;
  }

  /** The index of field k among `names`, where it must be. */
  lookUp(k: number, names: NameTable, wanted: string): number {
    const index = this.find(k, names);
    if (index < 0) throw this.expected(k, wanted);
    return index;
  }

  isNumber(k: number): boolean {
    return !Number.isNaN(parseDecimal(this.bytes, this.start[k], this.end[k]));
  }

  /** Field k as a number, which may be infinite. */
  number(k: number): number {
    const value = k < this.count ? parseDecimal(this.bytes, this.start[k], this.end[k]) : Number.NaN;
    if (Number.isNaN(value)) throw this.expected(k, "a number");
    return value;
  }

  finiteNumber(k: number): number {
    const value = this.number(k);
    if (!Number.isFinite(value)) throw this.expected(k, "a finite number");
    return value;
  }

  /** The text of field k, which was read as `value`, if that has lost some of it. */
  lostDigits(k: number, value: number): string | undefined {
    return lostDigits(this.bytes, this.start[k], this.end[k], value);
  }

  /** Field k as a number with all its digits, which may be infinite. */
  literal(k: number): Literal {
    const value = this.number(k);
    return this.lostDigits(k, value) ?? value;
  }

  requireAtMost(count: number): void {
    if (this.count > count) throw this.expected(count, "the end of the line");
  }

  expected(k: number, wanted: string): ParseError {
    if (k < this.count) return this.source.expected(wanted, this.start[k], this.end[k]);
    return this.source.expected(wanted, this.lineEnd, this.lineEnd);
  }

  warn(kind: string, word: () => string): void {
    this.source.warn(kind, this.lineStart, word);
  }
}
