import type { ParseError } from "@opt/core";
import { isDigit } from "../text/decimal.js";
import { type Source, SPACE } from "../text/source.js";

const SCALAR = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)$/;

/** Walks JSON that `JSON.parse` has refused, to say where and why: engines differ in that, and often give no place. */
class FaultFinder {
  private offset = 0;

  constructor(private readonly source: Source) {}

  /**
   * Throws at the first fault. The brackets still to close are kept in a list, so that depth cannot overflow the stack.
   */
  run(): never {
    const closers: string[] = [];
    for (;;) {
      const closer = this.skip("{") ? "}" : this.skip("[") ? "]" : undefined;
      if (closer === undefined) this.passScalar();
      if (closer !== undefined && !this.skip(closer)) closers.push(closer);
      else {
        while (closers.length > 0 && this.skip(closers[closers.length - 1])) closers.pop();
        this.skipSpace();
        if (closers.length === 0) throw this.expected("the end of the file");
        if (!this.skip(",")) throw this.expected(`a comma or ${closers.at(-1)}`);
      }
      if (closers.at(-1) === "}") this.passKey();
    }
  }

  private character(offset: number = this.offset): string {
    return offset < this.source.bytes.length ? String.fromCharCode(this.source.bytes[offset]) : "";
  }

  private skipSpace(): void {
    while (/[ \t\n\r]/.test(this.character())) this.offset++;
  }

  private skip(character: string): boolean {
    this.skipSpace();
    if (this.character() !== character) return false;
    this.offset++;
    return true;
  }

  private wordEnd(): number {
    let end = this.offset;
    while (isDigit(this.source.bytes[end]) || /[-+.a-zA-Z\x80-\xff]/.test(this.character(end))) end++;
    return end;
  }

  private expected(wanted: string): ParseError {
    const end = Math.min(Math.max(this.wordEnd(), this.offset + 1), this.source.bytes.length);
    return this.source.expected(wanted, this.offset, end);
  }

  private passKey(): void {
    if (!this.skip('"')) throw this.expected("a field name in double quotes");
    this.passRestOfString();
    if (!this.skip(":")) throw this.expected("a colon");
  }

  private passScalar(): void {
    if (this.skip('"')) {
      this.passRestOfString();
      return;
    }
    const word = this.source.text(this.offset, this.wordEnd());
    if (!SCALAR.test(word)) throw this.expected(/Infinity|NaN/.test(word) ? "Infinity and NaN in quotes" : "a value");
    this.offset += word.length;
  }

  private passRestOfString(): void {
    for (; this.character() !== '"'; this.offset++) {
      if (!(this.source.bytes[this.offset] >= SPACE)) throw this.expected("a closing quote");
      if (this.character() !== "\\") continue;
      this.offset++;
      if (!/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(this.source.text(this.offset, this.offset + 5))) {
        throw this.expected("an escape such as n or u00e9 after the backslash");
      }
    }
    this.offset++;
  }
}

export function parseJson(source: Source): unknown {
  try {
    return JSON.parse(source.text(0, source.bytes.length));
  } catch {
    return new FaultFinder(source).run();
  }
}
