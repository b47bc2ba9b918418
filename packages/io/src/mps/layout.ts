import { UnsupportedError } from "@opt/core";
import type { Literal } from "../exact/literal.js";
import type { NameRules } from "../safe-names.js";

/** What sets the two layouts of MPS apart in writing. */
export interface Layout extends NameRules {
  title(name: string): string;
  number(value: Literal): string;
}

const NUMBER_WIDTH = 12;

/** `$` opens a comment and a quote a marker. Readers take the words listed for headings, even when indented. */
function defuse(name: string): string {
  return /^[$']|^(name|objsense|qsection|qcmatrix|csection)$/i.test(name) ? `_${name}` : name;
}

export const FREE_LAYOUT: Layout = {
  longest: 255,
  repair: (name) => defuse(name.replace(/[\p{C}\p{Z}]/gu, "_")),
  title: String,
  number: String,
};

/** The same digits in fewer characters: .5 for 0.5, and 15e-8 for 1.5e-7. */
function compact(value: number): string {
  const plain = String(value).replace(/^(-?)0\./, "$1.");
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return plain.length <= NUMBER_WIDTH ? plain : `${whole}${fraction}e${Number(exponent) - fraction.length}`;
}

export const FIXED_LAYOUT: Layout = {
  longest: 8,
  repair: (name) => defuse(name.replace(/[^ -~]|^ | $|(?<= )[$']/g, "_")),
  // Columns 15 to 72 of the NAME line.
  title: (name) => name.replace(/[^ -~]/g, "_").slice(0, 58),
  number(value: Literal): string {
    const text = typeof value === "string" ? value : compact(value);
    if (text.length <= NUMBER_WIDTH) return text;
    const message = `fixed MPS has ${NUMBER_WIDTH} characters for a number, too few for ${value}; write "mps" instead`;
    throw new UnsupportedError("long numbers", message);
  },
};
