import { OptError } from "@opt/all";
import { toUtf8 } from "@opt/io/internal";
import Papa from "papaparse";
import { isNumber, kindOf } from "./cell.js";
import { type CsvFlags, DELIMITERS, type Range } from "./flags.js";

export interface Row {
  cells: string[];
  /** The line of the file on which the row starts, from 1. */
  line: number;
}

/** The layout of a file is told from this many rows, or as many as start within this many characters. */
const SAMPLE_ROWS = 200;
const SAMPLE_CHARACTERS = 2 ** 20;

/** Excel's first line. It pads the line with delimiters when it saves the file again. */
const SEP_LINE = /^"?sep=([^"\n])"?[,;\t ]*$/i;

/** Comes along with a table that is copied from Markdown. */
const CODE_FENCE = /^```\w*$/gm;

export function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

function countLineEnds(text: string, start: number, end: number): number {
  let count = 0;
  for (let p = text.indexOf("\n", start); p >= 0 && p < end; p = text.indexOf("\n", p + 1)) count++;
  return count;
}

/** The text of a CSV file, split into rows. */
export class Rows {
  private readonly text: string;

  constructor(
    text: string,
    readonly delimiter: string,
    private readonly skip: readonly Range[],
  ) {
    if (delimiter === " ") {
      // Any run of blanks is one delimiter, and NumPy writes "# " before a header.
      this.text = text.replace(/[ \t]{2,}|\t/g, " ").replace(/^(?:# | )| $/gm, "");
    } else {
      // A quote opens a cell only as its first character, but people type a space after a delimiter.
      const beforeQuote = (match: string, lead: string): string => (lead === delimiter ? `${lead}"` : match);
      this.text = text.includes(' "') ? text.replace(/([^ ]) +"/g, beforeQuote) : text;
    }
  }

  get lineCount(): number {
    return countLineEnds(this.text, 0, this.text.length) + 1;
  }

  /** Visits each row that is neither blank nor skipped, until `visit` returns false. */
  scan(visit: (row: Row) => unknown): void {
    let nextLine = 1;
    let offset = 0;
    Papa.parse<string[]>(this.text, {
      delimiter: this.delimiter,
      newline: "\n",
      // The "fast" mode holds every line at once.
      fastMode: false,
      step: ({ data: cells, errors, meta }, parser) => {
        const line = nextLine;
        nextLine += countLineEnds(this.text, offset, meta.cursor);
        offset = meta.cursor;
        // Even on a skipped line, since a stray quote swallows the lines after it.
        if (errors.length > 0) throw new OptError(`line ${line}: a cell opens with a quote, but does not end with one`);
        if (cells.every(isBlank) || this.skip.some(([first, last]) => first <= line && line <= last)) return;
        if (visit({ cells, line }) === false) parser.abort();
      },
    });
  }

  sample(): Row[] {
    const rows: Row[] = [];
    this.scan((row) => rows.push(row) < SAMPLE_ROWS);
    return rows;
  }
}

/** How much of the text a delimiter turns into numbers. In `1,5;2,5` the semicolon explains more than the comma. */
function explainedBy(delimiter: string, opening: string, skip: readonly Range[]): number {
  let explained = 0;
  let seen = 0;
  try {
    new Rows(opening, delimiter, skip).scan(({ cells }) => {
      const numbers = cells.filter((cell) => isNumber(kindOf(cell)));
      // Spaces also occur within cells, so they do not count on a line with text and another delimiter.
      const isProse = delimiter === " " && numbers.length < cells.length && cells.some((cell) => /[,;|]/.test(cell));
      const length = numbers.reduce((sum, cell) => sum + cell.trim().length + 1, 0);
      // A line of numbers that is not split at all tells against the delimiter.
      if (!isProse) explained += cells.length > 1 ? length : -length;
      return ++seen < SAMPLE_ROWS;
    });
  } catch (error) {
    // Quotes look misplaced under the wrong delimiter. The rows before them still count.
    if (!(error instanceof OptError)) throw error;
  }
  return explained;
}

function detectDelimiter(text: string, { skip = [], decimal }: CsvFlags): string {
  const opening = text.slice(0, Math.max(SAMPLE_CHARACTERS, 4 * text.indexOf("\n")));
  const candidates = Object.values(DELIMITERS);
  const scores = candidates.map((delimiter) =>
    // Commas can both end cells and mark decimals only if there are quotes.
    delimiter === "," && decimal === "comma" && !opening.includes('"') ? 0 : explainedBy(delimiter, opening, skip),
  );
  const best = Math.max(...scores);
  if (best > 0) return candidates[scores.indexOf(best)];
  return decimal === "comma" ? DELIMITERS.semicolon : DELIMITERS.comma;
}

/** Unpacks and decodes a file, and finds its delimiter. */
export function toRows(bytes: Uint8Array, flags: CsvFlags): Rows {
  const text = new TextDecoder()
    .decode(toUtf8(bytes))
    .replace(/\r\r?\n|\r/g, "\n")
    .replace(CODE_FENCE, "");
  const [firstLine] = text.split("\n", 1);
  const declared = SEP_LINE.exec(firstLine)?.[1];
  const body = declared ? text.slice(firstLine.length) : text;
  const delimiter = flags.delimiter ? DELIMITERS[flags.delimiter] : (declared ?? detectDelimiter(body, flags));
  return new Rows(body, delimiter, flags.skip ?? []);
}
