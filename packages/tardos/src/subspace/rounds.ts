import { InputError } from "@opt/core";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { describe } from "@opt/linalg/internal";

/** One round of variable fixing. The counts are of the columns of the standard form Ax = b, x ≥ 0. */
export interface FixingRound {
  /** What the round works towards. `dual` rounds lie within an `optimality` round. */
  phase: "feasibility" | "dual" | "optimality";
  /** The present guess of the condition number. */
  guess: Rational;
  fixed: number;
  remaining: number;
}

export function optionalFunction<T>(value: T | undefined, field: string): T | undefined {
  if (value === undefined || typeof value === "function") return value;
  throw new InputError(field, `must be a function, got ${describe(value)}`);
}

/** `wanted` completes "must be …". */
export function requireRational(
  value: RationalInput,
  field: string,
  wanted: string,
  accepts: (value: Rational) => boolean,
): Rational {
  const rational = Rational.from(value, field);
  if (!accepts(rational)) throw new InputError(field, `must be ${wanted}, got ${describe(value)}`);
  return rational;
}
