import fc from "fast-check";
import { expect, test } from "vitest";
import { PivotError } from "../errors.js";
import { FIRST_PRIME, primeBelow } from "./modular.js";
import { Rational } from "./rational.js";
import { solveRational } from "./solve.js";

const product = (A: Rational[][], x: Rational[]): Rational[] =>
  A.map((row) => row.reduce((sum, a, j) => sum.add(a.multiply(x[j])), Rational.ZERO));

function isSingular(given: Rational[][]): boolean {
  let rows = given;
  for (let j = 0; j < given.length; j++) {
    const pivot = rows.find((row) => row[j].sign !== 0);
    if (!pivot) return true;
    rows = rows
      .filter((row) => row !== pivot)
      .map((row) => row.map((a, k) => a.subtract(pivot[k].multiply(row[j]).divide(pivot[j]))));
  }
  return false;
}

test("the inverse of a Hilbert matrix has its known first column", () => {
  const hilbert = (n: number) =>
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => `1/${i + j + 1}`));
  expect(solveRational(hilbert(4), [1, 0, 0, 0]).join()).toBe("16,-120,240,-140");
  expect(solveRational(hilbert(40), [1, ...new Array(39).fill(0)])[0].toString()).toBe("1600");
});

test("any system is solved, or is singular", () => {
  const long = fc.tuple(fc.bigInt(), fc.bigInt(1n, 10n ** 12n)).map(([p, q]) => Rational.of(p, q));
  const entry = fc.oneof(
    fc.constant(Rational.ZERO),
    fc.integer({ min: -1, max: 1 }).map((n) => Rational.from(n)),
    long,
  );
  const systems = fc.integer({ min: 0, max: 7 }).chain((n) => {
    const row = fc.array(entry, { minLength: n, maxLength: n });
    return fc.tuple(fc.array(row, { minLength: n, maxLength: n }), row);
  });
  const property = fc.property(systems, ([A, b]) => {
    if (isSingular(A)) expect(() => solveRational(A, b)).toThrow(PivotError);
    else expect(product(A, solveRational(A, b))).toEqual(b);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test("a prime that divides the determinant is passed over", () => {
  expect(primeBelow()).toBe(FIRST_PRIME);
  const unlucky = BigInt(FIRST_PRIME) * BigInt(primeBelow(FIRST_PRIME));
  expect(solveRational([[unlucky]], [2]).join()).toBe(`2/${unlucky}`);
});

test("triplets are added exactly, and every entry gets its own denominator", () => {
  const index = Array.from({ length: 300 }, (_, k) => k);
  const values = [...index.map((k) => k + 0.1), ...index.map(() => "0.9")];
  const A = { rows: 300, columns: 300, rowIndex: [...index, ...index], columnIndex: [...index, ...index], values };
  expect(solveRational(A, new Array(300).fill(1))).toEqual(index.map((k) => Rational.of(1n, BigInt(k + 1))));
});

test("bad input is named", () => {
  expect(() => solveRational([[1, 2]], [1])).toThrow("A must be square");
  expect(() => solveRational([["a"]], [1])).toThrow("A[0][0] must be");
  expect(() => solveRational([[1]], [1, 2])).toThrow("b must have length 1");
});
