import stringWidth from "string-width";
import { printable } from "../terminal.js";
import { count } from "./figures.js";

/** A listing of more lines than this is cut down to its `SHORTLIST` largest entries. */
export const LONGEST_LISTING = 50;
export const SHORTLIST = 20;

/** A longer cell pushes its own line out, and not the whole table. Nothing is cut. */
const WIDEST_COLUMN = 40;

/** Lines of aligned cells. The first `textColumns` are set to the left, and the others, as figures, to the right. */
export function layOut(rows: readonly (readonly string[])[], textColumns: number): string[] {
  const cells = rows.map((row) => row.map(printable).map((text) => ({ text, width: stringWidth(text) })));
  const widths = cells[0].map((_, k) =>
    cells.reduce((widest, row) => (row[k].width > WIDEST_COLUMN ? widest : Math.max(widest, row[k].width)), 0),
  );
  return cells.map((row) =>
    row
      .map(({ text, width }, k) => {
        const padding = " ".repeat(Math.max(0, widths[k] - width));
        return k < textColumns ? text + padding : padding + text;
      })
      .join("  ")
      .trimEnd(),
  );
}

interface Ranking {
  /** The first names what a line is about, such as "Row". */
  headings: string[];
  candidates: number[];
  /** The figure whose magnitude decides which lines matter most, and its heading. */
  rank: ArrayLike<number>;
  rankBy: string;
  cellsOf(candidate: number): string[];
}

/** A table after a blank line: of every candidate if they are few or `all` is set, and otherwise of the largest. */
export function listLargest(all: boolean, { headings, candidates, rank, rankBy, cellsOf }: Ranking): string[] {
  if (candidates.length === 0) return [];
  const whole = all || candidates.length <= LONGEST_LISTING;
  const shown = whole
    ? candidates
    : candidates.toSorted((a, b) => Math.abs(rank[b]) - Math.abs(rank[a])).slice(0, SHORTLIST);
  const lines = ["", ...layOut([headings, ...shown.map(cellsOf)], 1)];
  if (whole) return lines;
  const total = count(candidates.length, headings[0].toLowerCase());
  return [...lines, `(the ${SHORTLIST} largest of ${total} by ${rankBy.toLowerCase()}; --all lists every one)`];
}
