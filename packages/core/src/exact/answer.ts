import { InputError } from "@opt/linalg";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { toRationalVector } from "@opt/linalg/exact/internal";
import { describe, isRecord } from "@opt/linalg/internal";
import type { ExactAnswer } from "./types.js";

export const EXACT_VECTORS = ["x", "rowValues", "rowDuals", "reducedCosts", "coneDuals", "ray"] as const;

function requireRecord(value: unknown, field: string): Record<string, unknown> {
  if (!isRecord(value)) throw new InputError(field, `must be an object, got ${describe(value)}`);
  return value;
}

/** Makes rationals again of what JSON or `structuredClone` has left of an exact answer. */
export function toExactAnswer(input: unknown, field: string): ExactAnswer {
  const given = requireRecord(input, field);
  const answer: ExactAnswer = {};
  if (given.objective !== undefined) {
    answer.objective = Rational.from(given.objective as RationalInput, `${field}.objective`);
  }
  for (const key of EXACT_VECTORS) {
    if (given[key] !== undefined) answer[key] = toRationalVector(given[key], `${field}.${key}`);
  }
  if (given.farkasRay !== undefined) {
    const { rows, cones } = requireRecord(given.farkasRay, `${field}.farkasRay`);
    answer.farkasRay = { rows: toRationalVector(rows, `${field}.farkasRay.rows`) };
    if (cones !== undefined) answer.farkasRay.cones = toRationalVector(cones, `${field}.farkasRay.cones`);
  }
  return answer;
}
