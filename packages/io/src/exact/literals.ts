import { type CanonicalProblem, UnsupportedError } from "@opt/core";
import { type ExactField, exactValuesOf, INFINITE_BOUND } from "@opt/core/internal";
import { type Literal, toLiteral } from "./literal.js";

type Field = Exclude<ExactField, "G" | "h">;

/** The numbers of a problem as an MPS or LP file must give them. Those of A are in the order of its values. */
export type Literals = Record<Field, ArrayLike<Literal>>;

export function literalsOf(problem: CanonicalProblem): Literals {
  const of = (field: Field, numbers: ArrayLike<number>, largest = Infinity): ArrayLike<Literal> => {
    const exact = exactValuesOf(problem, field);
    if (exact.length === 0) return numbers;
    const literals: Literal[] = Array.from(numbers);
    for (const { place, value } of exact) {
      const literal = toLiteral(value);
      if (literal === undefined || place < 0 || Math.abs(Number(literal)) >= largest) {
        const flaw = literal === undefined ? "is no decimal" : "is out of their range";
        const advice = 'write "json", or delete the field exact to write the nearest doubles';
        throw new UnsupportedError(
          "exact numbers",
          `MPS and LP files cannot hold a number of ${field} that ${flaw}; ${advice}`,
        );
      }
      literals[place] = literal;
    }
    return literals;
  };
  return {
    c: of("c", problem.c),
    offset: of("offset", [problem.offset]),
    A: of("A", problem.A.values),
    rowLower: of("rowLower", problem.rowLower, INFINITE_BOUND),
    rowUpper: of("rowUpper", problem.rowUpper, INFINITE_BOUND),
    lower: of("lower", problem.lower, INFINITE_BOUND),
    upper: of("upper", problem.upper, INFINITE_BOUND),
  };
}
