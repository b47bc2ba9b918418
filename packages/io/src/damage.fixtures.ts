import { gzipSync } from "node:zlib";
import { OptError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import fc from "fast-check";
import { expect } from "vitest";
import { readProblem } from "./index.js";

/** Ways to save a file that leave its meaning alone. */
export const VARIANTS: Record<string, (text: string) => string | Uint8Array | ArrayBuffer> = {
  "a string": (text) => text,
  "an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
  "a view at an odd offset": (text) => Buffer.from(`x${text}`).subarray(1),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/(?<!Problem) +/g, "\t"),
  "lower case": (text) => text.replace(/^[^"]*$/, (whole) => whole.toLowerCase()),
  "no-break spaces": (text) => text.replace(/^[^"]*$/, (whole) => whole.replaceAll(" ", "\u00a0")),
  "a Fortran exponent": (text) => text.replace(/ 100\b(?!,)/, " 1D+02"),
  "no last newline": (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

/** Any few edits of `text` must give a typed error or a valid problem. */
export function expectDamageToBeCaught(text: string): void {
  const words = fc.constantFrom("", ...text.split(/ +/), "1e308", "-1e30", "inf", "nan", "$", "[", "\\", '"', "null");
  const edit = fc.tuple(fc.nat(text.length), fc.nat(12), fc.oneof(words, fc.string({ maxLength: 3 })));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = edits.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), text);
    try {
      const problem = readProblem(damaged);
      expect(problem).toStrictEqual(toCanonical(problem));
    } catch (error) {
      if (!(error instanceof OptError)) throw error;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
}
