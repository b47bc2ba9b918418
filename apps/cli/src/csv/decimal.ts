import { OptError } from "@opt/all";
import { quote } from "@opt/io/internal";
import { Kind } from "./cell.js";
import type { DecimalMark } from "./flags.js";
import { type Cell, type Column, firstCell, type Grid, locate } from "./grid.js";
import type { Warn } from "./layout.js";

function cite(cell: Cell): string {
  return `${quote(cell.text)} at ${locate(cell)}`;
}

function digitsOf({ text }: Cell): string {
  return text.replace(/[.,]/, "");
}

/** The decimal mark of the columns in use. A file has one, so a cell such as 2,5 settles what 1,234 means. */
export function findDecimalMark(grid: Grid, used: Column[], given: DecimalMark | undefined, warn: Warn): DecimalMark {
  const point = firstCell(used, [Kind.point]);
  const comma = firstCell(used, [Kind.comma]);
  if (given) {
    const contrary = given === "point" ? comma : point;
    if (!contrary) return given;
    throw new OptError(`${locate(contrary)}: ${quote(contrary.text)} is not a number under --decimal ${given}`);
  }
  if (point && comma) throw new OptError(`the decimal marks are mixed: ${cite(point)}, but ${cite(comma)}`);

  const doubtfulPoint = firstCell(used, [Kind.doubtfulPoint]);
  const doubtfulComma = firstCell(used, [Kind.doubtfulComma]);
  const witness = point ?? comma;
  if (witness) {
    const mark = point ? "point" : "comma";
    const grouped = point ? doubtfulComma : doubtfulPoint;
    if (grouped)
      warn(`${cite(grouped)} is read as ${digitsOf(grouped)}, since ${cite(witness)} shows a decimal ${mark}`);
    return mark;
  }
  // Semicolons are the delimiter of the countries that write 1.234 for a whole number.
  const open = doubtfulComma ?? (grid.delimiter === ";" ? doubtfulPoint : undefined);
  if (open) {
    const readings = `${open.text.replace(",", ".")} or ${digitsOf(open)}`;
    throw new OptError(
      `${locate(open)}: ${quote(open.text)} could be ${readings}; give --decimal point or --decimal comma`,
    );
  }
  if (doubtfulPoint && grid.delimiter !== ",") {
    warn(
      `${cite(doubtfulPoint)} is read with a decimal point; if it means ${digitsOf(doubtfulPoint)}, give --decimal comma`,
    );
  }
  return "point";
}

/** The numbers in some columns, row after row. */
export function gather({ columns, lines, values, kinds }: Grid, chosen: Column[], mark: DecimalMark): Float64Array {
  const thousands = mark === "point" ? Kind.doubtfulComma : Kind.doubtfulPoint;
  const numbers = new Float64Array(lines.length * chosen.length);
  for (let i = 0, k = 0; i < lines.length; i++) {
    for (const { index } of chosen) {
      const at = i * columns.length + index;
      numbers[k++] = kinds[at] === thousands ? Math.round(1000 * values[at]) : values[at];
    }
  }
  return numbers;
}
