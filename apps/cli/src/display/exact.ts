// Rationals arrive from the solving thread as plain fractions.
import type { Fraction } from "@opt/all";

/** A fraction with a part this large would push its table out of shape. */
const TOO_LONG = 10n ** 15n;

export function formatFraction({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

/** The fraction if it is short or `all` is set, and otherwise its rounded figure, marked as such. */
export function formatExactCell(value: Fraction, rounded: string, all: boolean): string {
  const { numerator, denominator } = value;
  const isShort = denominator < TOO_LONG && numerator < TOO_LONG && numerator > -TOO_LONG;
  return isShort || all ? formatFraction(value) : `~${rounded}`;
}
