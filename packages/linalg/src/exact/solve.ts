import { InputError, PivotError } from "../errors.js";
import { toRationalMatrix, toRationalVector } from "./input.js";
import { IntegerLu } from "./integer-lu.js";
import { clearDenominators, integerTimes, overCommonDenominator, placesIn } from "./integer-matrix.js";
import { Rational } from "./rational.js";
import type { IntegerMatrix, RationalMatrixInput, RationalVectorInput } from "./types.js";

/** Whether column j is a combination of the pivots' columns in the rationals, and not only modulo the prime. */
function isDependent(A: IntegerMatrix, lu: IntegerLu, j: number): boolean {
  const z = new Array<bigint>(A.columns).fill(0n);
  z[j] = 1n;
  const column = integerTimes(A, z);
  const { numerators, denominator } = lu.solve(lu.rows.map((i) => column[i]));
  for (const [k, pivot] of lu.columns.entries()) z[pivot] = -numerators[k];
  z[j] = denominator;
  return integerTimes(A, z).every((entry) => entry === 0n);
}

/** The exact solution of Ax = b for a square A, by p-adic lifting. A singular A throws `PivotError`. */
export function solveRational(A: RationalMatrixInput, b: RationalVectorInput): Rational[] {
  const { matrix, rowScale } = clearDenominators(toRationalMatrix(A, "A"));
  const { rows, columns } = matrix;
  if (rows !== columns) throw new InputError("A", `must be square, got ${rows} by ${columns}`);
  const side = overCommonDenominator(toRationalVector(b, "b", rows));
  let lu = new IntegerLu(matrix);
  for (; lu.rows.length < rows; lu = lu.withNextPrime()) {
    const j = placesIn(lu.columns, columns).indexOf(-1);
    if (isDependent(matrix, lu, j)) throw new PivotError(j, `A is singular: column ${j} depends on the others`);
  }
  const { numerators, denominator } = lu.solve(lu.rows.map((i) => side.numerators[i] * rowScale[i]));
  const x = Array.from(placesIn(lu.columns, columns), (place) => numerators[place]);
  return Rational.over(x, denominator * side.denominator);
}
