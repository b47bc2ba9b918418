import { LimitError, ParseError, UnsupportedError } from "@opt/core";

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
/** Every byte up to this one separates words. */
export const SPACE = 32;

const LONGEST_QUOTE = 60;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** A user's text for a message: shortened, in quotes, and with no control character left to reach a terminal. */
export function quote(text: string): string {
  const shown = JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
  return shown.replace(/[\p{Cc}\p{Cf}\u00a0\u2028\u2029]/gu, (character) => {
    return `\\u${(character.codePointAt(0) as number).toString(16).padStart(4, "0")}`;
  });
}

/**
 * The UTF-8 text of a file, and what a reader has to say about it. Readers keep byte offsets only: lines and
 * columns are counted when a message needs them.
 */
export class Source {
  private readonly notes = new Map<string, { message: string; count: number }>();

  constructor(readonly bytes: Uint8Array) {}

  text(start: number, end: number): string {
    return decodeUtf8(this.bytes.subarray(start, end));
  }

  /** The offset of the line break that ends the line through `offset`, or the end of the text. */
  lineEnd(offset: number): number {
    const { bytes } = this;
    let p = offset;
    while (p < bytes.length && bytes[p] !== LINE_FEED && bytes[p] !== CARRIAGE_RETURN) p++;
    return p;
  }

  /** How many characters lie between two offsets. */
  width(start: number, end: number): number {
    let count = 0;
    for (let p = start; p < end; p++) if ((this.bytes[p] & 0xc0) !== 0x80) count++;
    return count;
  }

  private locate(offset: number): { line: number; column: number } {
    const { bytes } = this;
    let line = 1;
    let lineStart = 0;
    for (let p = 0; p < offset; p++) {
      if (bytes[p] === LINE_FEED || (bytes[p] === CARRIAGE_RETURN && bytes[p + 1] !== LINE_FEED)) {
        line++;
        lineStart = p + 1;
      }
    }
    return { line, column: this.width(lineStart, offset) + 1 };
  }

  error(offset: number, complaint: string): ParseError {
    const { line, column } = this.locate(offset);
    return new ParseError(complaint, line, column);
  }

  /** The bytes from `start` to `end` are not `wanted`. If there are none, the line or the file ended too soon. */
  expected(wanted: string, start: number, end: number): ParseError {
    const ending = start >= this.bytes.length ? "the end of the file" : "the end of the line";
    const found = end > start ? quote(this.text(start, Math.min(end, start + 4 * LONGEST_QUOTE + 4))) : ending;
    return this.error(start, `expected ${wanted}, found ${found}`);
  }

  /** `feature` is a plural, such as "SOS constraints". */
  unsupported(offset: number, feature: string, detail?: string): UnsupportedError {
    const message = `line ${this.locate(offset).line}: ${feature} are not supported`;
    return new UnsupportedError(feature, detail ? `${message}: ${detail}` : message);
  }

  tooLarge(offset: number, complaint: string): LimitError {
    return new LimitError(`line ${this.locate(offset).line}: ${complaint}`);
  }

  /** Notes a warning. Of each `kind`, the first is worded and the rest are counted. */
  warn(kind: string, offset: number, word: () => string): void {
    const note = this.notes.get(kind);
    if (note) note.count++;
    else this.notes.set(kind, { message: `line ${this.locate(offset).line}: ${word()}`, count: 1 });
  }

  /** Hands over the warnings so far, and forgets them. */
  takeWarnings(): string[] {
    const notes = [...this.notes.values()];
    this.notes.clear();
    return notes.map(({ message, count }) => (count > 1 ? `${message} (and ${count - 1} more like it)` : message));
  }
}
