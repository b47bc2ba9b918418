import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDecimal } from "./decimal.js";

function parse(text: string): number {
  return parseDecimal(new TextEncoder().encode(`9${text}9`), 1, text.length + 1);
}

test("every decimal is rounded as the engine rounds it", () => {
  const decimals = fc.stringMatching(/^[-+]?(\d{1,20}\.?\d{0,20}|\.\d{1,20})([eEdD][-+]?\d{1,2})?$/);
  const texts = fc.oneof(decimals, fc.double({ noNaN: true }).map(String));
  fc.assert(
    fc.property(texts, (text) => Object.is(parse(text), Number(text.replace(/d/i, "e")))),
    { seed: 1, numRuns: 20_000 },
  );
});

test.each([
  ["9007199254740993", 9007199254740992],
  ["1e23", 1e23],
  ["1D+02", 100],
  ["-INF", -Infinity],
  [`0.${"0".repeat(400)}1e401`, 1],
  [`1e${"9".repeat(400)}`, Infinity],
])("%.20s", (text, value) => expect(parse(text)).toBe(value));

test.each(["", "-", ".", "1e", "1e+", "e5", "1.2.3", "1,5", "0x10", "nan", "--1", "1inf"])(
  "%j is no number",
  (text) => {
    expect(parse(text)).toBeNaN();
  },
);
