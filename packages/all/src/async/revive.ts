import type { Result } from "@opt/core";
import { type Fraction, Rational } from "@opt/tardos";

function revived(part: object): object {
  if (Array.isArray(part)) return part.map(revived);
  if ("numerator" in part) return Rational.from(part as Fraction);
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, value && revived(value)]));
}

/** Rationals lose their class between threads. */
export function withRationals(result: Result): Result {
  return result.exact ? { ...result, exact: revived(result.exact) } : result;
}
