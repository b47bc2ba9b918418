import { ParseError } from "@opt/core";
import { quote, toUtf8 } from "@opt/io/internal";

/** A file's text, or its bytes, which may be gzipped. */
export type TntpFile = string | Uint8Array | ArrayBuffer;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A cursor over a TNTP file: tags such as `<NUMBER OF LINKS> 76`, comments after `~`, and lines of fields. */
export class TntpLines {
  /** The value of each tag so far, with its line. */
  readonly tags = new Map<string, { value: number; line: number }>();
  /** Those of the present line. A colon is a field of its own, and a semicolon only ends one. */
  fields: string[] = [];
  private readonly lines: string[];
  private line = 0;

  /** Tags outside `known` are passed over. */
  constructor(
    file: TntpFile,
    private readonly known: readonly string[],
  ) {
    this.lines = new TextDecoder().decode(toUtf8(file)).split(/\r\n?|\n/);
  }

  /** Moves to the next line of data, if there is one. */
  next(): boolean {
    while (this.line < this.lines.length) {
      const [, tag, rest] = /^(?:\s*<([^>]*)>)?([^~]*)/.exec(this.lines[this.line++]) as RegExpExecArray;
      this.fields = rest.match(/:|[^\s:;\cZ]+/g) ?? [];
      if (tag === undefined) {
        if (this.fields.length > 0) return true;
        continue;
      }
      const name = tag.trim().replace(/\s+/g, " ").toUpperCase();
      if (this.known.includes(name)) this.tags.set(name, { value: this.amount(0, `<${name}>`), line: this.line });
    }
    return false;
  }

  /** Field `k` is not `wanted`. */
  expected(k: number, wanted: string): ParseError {
    const text = this.lines[this.line - 1];
    let start = 0;
    for (const field of this.fields.slice(0, k)) start = text.indexOf(field, start) + field.length;
    const field = this.fields[k];
    const found = field === undefined ? "the end of the line" : quote(field);
    const advice = /^[\d.]+,\d/.test(field) ? "; write numbers with a decimal point and no commas" : "";
    return new ParseError(
      `expected ${wanted}, found ${found}${advice}`,
      this.line,
      text.indexOf(field ?? "", start) + 1,
    );
  }

  amount(k: number, name: string): number {
    const value = DECIMAL.test(this.fields[k]) ? Number(this.fields[k]) : Number.NaN;
    if (value >= 0 && value < Infinity) return value;
    throw this.expected(k, `a number, at least 0, for ${name}`);
  }

  /** A node's number, which the tag `limit` bounds if the file has it. */
  node(k: number, limit: string): number {
    const value = DECIMAL.test(this.fields[k]) ? Number(this.fields[k]) : Number.NaN;
    const most = this.tags.get(limit)?.value;
    if (Number.isSafeInteger(value) && value >= 0 && !(value > (most ?? Infinity))) return value;
    throw this.expected(k, `a node's number${most === undefined ? "" : ` up to the <${limit}>, ${most}`}`);
  }
}
