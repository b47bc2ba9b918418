import type { ParseError } from "@opt/core";
import { isDigit, parseDecimal } from "./decimal.js";
import { CARRIAGE_RETURN, LINE_FEED, type Source, SPACE } from "./source.js";

const ZERO = 48;
/** The classes of bytes. The first two may stand inside a field. */
const [WORD, COMMENT, GAP, BREAK] = [0, 1, 2, 3];

/** What a format has between its fields. */
export interface Punctuation {
  /** Characters that count as white space. */
  gaps: string;
  /** Characters that open a comment, which runs to the end of the line. */
  comments: string;
}

/** A cursor over a file of numbers and keywords, one field at a time. It passes a line break only when told to. */
export class Fields {
  /** The last field taken. */
  start = 0;
  end = 0;
  private readonly bytes: Uint8Array;
  private readonly classes = new Uint8Array(256).fill(GAP, 0, SPACE + 1);

  /** `onComment` is given the offset of each comment that `nextLine` passes. */
  constructor(
    readonly source: Source,
    { gaps, comments }: Punctuation,
    private readonly onComment?: (offset: number) => void,
  ) {
    this.bytes = source.bytes;
    this.classes[LINE_FEED] = this.classes[CARRIAGE_RETURN] = BREAK;
    for (const gap of gaps) this.classes[gap.charCodeAt(0)] = GAP;
    for (const mark of comments) this.classes[mark.charCodeAt(0)] = COMMENT;
  }

  /** Moves to the next field, on whichever line it is. False at the end of the file. */
  nextLine(): boolean {
    const { bytes, classes } = this;
    let p = this.end;
    while (p < bytes.length) {
      const kind = classes[bytes[p]];
      if (kind === WORD) break;
      if (kind === COMMENT) {
        this.onComment?.(p);
        p = this.source.lineEnd(p);
      } else p++;
    }
    this.end = p;
    return p < bytes.length;
  }

  /** Takes the next field of this line. False if there is none. */
  take(): boolean {
    const { bytes, classes } = this;
    const { length } = bytes;
    let p = this.end;
    while (p < length && classes[bytes[p]] === GAP) p++;
    this.start = p;
    if (p < length && classes[bytes[p]] === WORD) while (p < length && classes[bytes[p]] < GAP) p++;
    this.end = p;
    return p > this.start;
  }

  /** Takes a field, in capitals; empty at the end of the line. */
  word(): string {
    this.take();
    let word = "";
    for (let p = this.start; p < Math.min(this.end, this.start + 32); p++) word += String.fromCharCode(this.bytes[p]);
    return word.toUpperCase();
  }

  /** Takes a field as a number; NaN if it is none. */
  number(): number {
    return this.take() ? parseDecimal(this.bytes, this.start, this.end) : Number.NaN;
  }

  finite(wanted: string): number {
    const value = this.number();
    if (!Number.isFinite(value)) throw this.expected(wanted);
    return value;
  }

  /** Takes a whole number from `least` to `most`. Some writers print these as 1.0 or 1e+05. */
  integer(wanted: string, least = 0, most = Infinity): number {
    const { bytes, classes } = this;
    const { length } = bytes;
    let p = this.end;
    while (p < length && classes[bytes[p]] === GAP) p++;
    const start = p;
    let value = 0;
    while (p < length && isDigit(bytes[p])) value = value * 10 + (bytes[p++] - ZERO);
    if (p > start && p < length && classes[bytes[p]] >= GAP) {
      this.start = start;
      this.end = p;
    } else value = this.number();
    if (value >= least && value <= most && Number.isInteger(value)) return value;
    if (most < least) throw this.expected(`no ${wanted.replace(/^an? /, "")}, since none is declared`);
    if (most < Infinity) throw this.expected(`${wanted} from ${least} to ${most}`);
    throw this.expected(least > 0 ? `${wanted} of at least ${least}` : wanted);
  }

  requireLineEnd(): void {
    if (this.take()) throw this.expected("the end of the line");
  }

  /** Called at the end. These formats have no closing word, so a file that is cut inside a number still reads. */
  warnIfCut(): void {
    const { bytes, start } = this;
    if (start < bytes.length) return;
    this.source.warn("cut", start, () => "the file ends without a line break; check that it is not cut short");
  }

  /** Passes the rest of the line. */
  skipLine(): void {
    this.end = this.source.lineEnd(this.end);
  }

  /** The last field taken is not `wanted`. */
  expected(wanted: string): ParseError {
    return this.source.expected(wanted, this.start, this.end);
  }
}
