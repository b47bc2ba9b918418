import stringWidth from "string-width";
import { printable } from "../terminal.js";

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
