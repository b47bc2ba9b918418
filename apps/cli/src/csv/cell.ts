/** What a cell holds. Which mark is the decimal one is known only once the whole file has been seen. */
export const Kind = {
  /** A number that reads the same under either mark: 12, 1e3. */
  whole: 0,
  /** A number only if the decimal mark is a point: 1.5, 1,234.5. */
  point: 1,
  /** A number only if it is a comma: 1,5, 1.234,5. */
  comma: 2,
  /** 1.234, which is a thousand times as much if the decimal mark is a comma. */
  doubtfulPoint: 3,
  /** 1,234, which is a thousand times as much if it is a point. */
  doubtfulComma: 4,
  /** Meant as a number, but not one that can be used: 1e999, 5%, $3, (2.5). */
  spoilt: 5,
  /** Stands for a value that is not there: NaN, n/a, #DIV/0!. */
  missing: 6,
  empty: 7,
  text: 8,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export function isNumber(kind: Kind): boolean {
  return kind < Kind.spoilt;
}

const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** The whole part, the mark between its thousands, and the decimal mark with the fraction. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\p{Zs}])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?$/u;
const SPOILT = /^(?:[+-]?inf(?:inity)?|[+-]?∞|[-+(<>~≈\p{Sc} ]{0,4}\d+(?:[.,]\d+){0,4}[-)%°\p{Sc} ]{0,4})$/iu;
const MISSING = /^(?:-?nan|n\/?a|null|none|[-–—?.]+|#(?:n\/a|[\w/]+[!?]))$/i;

function readPlain(text: string, values: Float64Array, at: number): Kind {
  const hasComma = text.includes(",");
  values[at] = Number(hasComma ? text.replace(",", ".") : text);
  if (!Number.isFinite(values[at])) return Kind.spoilt;
  if (!hasComma && !text.includes(".")) return Kind.whole;
  if (DOUBTFUL.test(text)) return hasComma ? Kind.doubtfulComma : Kind.doubtfulPoint;
  return hasComma ? Kind.comma : Kind.point;
}

/** Typographic minus signs and full-width forms. Unicode's own folding would also turn 10² into 102. */
function toAscii(text: string): string {
  return text.replace(/^[−–]|(?<=e)−/gi, "-").replace(/[！-～]/g, (character) => character.normalize("NFKC"));
}

/** Tells what a cell holds, and puts a number in `values[at]`. A doubtful mark is read as the decimal one. */
export function readCell(cell: string, values: Float64Array, at: number): Kind {
  if (PLAIN.test(cell)) return readPlain(cell, values, at);
  const text = toAscii(cell.trim());
  if (text === "") return Kind.empty;
  if (PLAIN.test(text)) return readPlain(text, values, at);
  const grouped = GROUPED.exec(text);
  if (!grouped) return MISSING.test(text) ? Kind.missing : SPOILT.test(text) ? Kind.spoilt : Kind.text;
  const [, whole, thousands, decimal, fraction = ""] = grouped;
  values[at] = Number(`${whole.replaceAll(thousands, "")}.${fraction}`);
  if (!Number.isFinite(values[at])) return Kind.spoilt;
  if (decimal === "." || thousands === ",") return Kind.point;
  return decimal === "," || thousands === "." ? Kind.comma : Kind.whole;
}

const discarded = new Float64Array(1);

export function kindOf(cell: string): Kind {
  return readCell(cell, discarded, 0);
}
