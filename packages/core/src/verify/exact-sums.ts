// The arithmetic of the exact check. A vector is put over one denominator, so that no sum takes a long gcd.
import type { Fraction, Rational, RationalMatrix } from "@opt/linalg/exact";
import { gcd } from "@opt/linalg/exact/internal";

/** Σ aₖ·nₖ for short fractions aₖ and long integers nₖ. */
export class Sum implements Fraction {
  numerator = 0n;
  denominator = 1n;

  add(a: Fraction, n: bigint): this {
    if (n === 0n || a.numerator === 0n) return this;
    if (a.denominator === this.denominator) {
      this.numerator += a.numerator * n;
      return this;
    }
    if (this.denominator % a.denominator !== 0n) {
      const missing = a.denominator / gcd(a.denominator, this.denominator);
      this.numerator *= missing;
      this.denominator *= missing;
    }
    this.numerator += a.numerator * (this.denominator / a.denominator) * n;
    return this;
  }

  /** The sign of this − a·n. */
  compare(a: Fraction, n: bigint): number {
    const right = a.numerator === 0n ? 0n : a.numerator * this.denominator * n;
    const left = a.denominator === 1n ? this.numerator : this.numerator * a.denominator;
    return left > right ? 1 : left < right ? -1 : 0;
  }
}

/** The vectors times `unit`, a common multiple of their denominators. */
export function inWholeUnits(vectors: readonly (readonly Rational[])[]): { unit: bigint; whole: bigint[][] } {
  let unit = 1n;
  const cofactors = new Map<bigint, bigint>();
  for (const vector of vectors) for (const { denominator } of vector) cofactors.set(denominator, 1n);
  // The longest first, since most of the others divide it.
  const denominators = [...cofactors.keys()].sort((a, b) => (a > b ? -1 : 1));
  for (const denominator of denominators) if (unit % denominator !== 0n) unit *= denominator / gcd(unit, denominator);
  for (const denominator of denominators) cofactors.set(denominator, unit / denominator);
  const scale = ({ numerator, denominator }: Rational): bigint =>
    numerator === 0n ? 0n : numerator * (cofactors.get(denominator) as bigint);
  return { unit, whole: vectors.map((vector) => vector.map(scale)) };
}

export function emptySums(length: number): Sum[] {
  return Array.from({ length }, () => new Sum());
}

export function rowSums(M: RationalMatrix, x: readonly bigint[]): Sum[] {
  const sums = emptySums(M.rows);
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) sums[M.rowIndex[k]].add(M.values[k], x[j]);
  }
  return sums;
}

/** sums ← sums + Mᵀy. */
export function addColumnSums(sums: Sum[], M: RationalMatrix, y: readonly bigint[]): Sum[] {
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) sums[j].add(M.values[k], y[M.rowIndex[k]]);
  }
  return sums;
}

export function dot(c: readonly Rational[], x: readonly bigint[]): Sum {
  return c.reduce((sum, cost, j) => sum.add(cost, x[j]), new Sum());
}
