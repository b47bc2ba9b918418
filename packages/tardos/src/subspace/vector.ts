import { Rational } from "@opt/linalg/exact";
import { abs, bitLength, gcd, lcm, quotientToNumber } from "@opt/linalg/exact/internal";

export type Indices = ReadonlySet<number>;

/** A double is kept to this many binary places below its unit, so that noise does not lengthen the denominators. */
const PLACES = 64;

/** An immutable vector of rationals over one positive denominator, which spares a gcd for each entry. */
export class ExactVector {
  private constructor(
    readonly numerators: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  static of(numerators: readonly bigint[], denominator = 1n): ExactVector {
    let common = denominator;
    for (let j = 0; j < numerators.length && common !== 1n; j++) {
      const rest = numerators[j] % common;
      if (rest !== 0n) common = gcd(common, rest);
    }
    return new ExactVector(
      common === 1n ? numerators : numerators.map((entry) => entry / common),
      denominator / common,
    );
  }

  static zero(length: number): ExactVector {
    return new ExactVector(new Array<bigint>(length).fill(0n), 1n);
  }

  static from(entries: readonly Rational[]): ExactVector {
    const common = entries.reduce((multiple, { denominator }) => lcm(multiple, denominator), 1n);
    const numerators = entries.map(({ numerator, denominator }) => numerator * (common / denominator));
    return new ExactVector(numerators, common);
  }

  /** `value` on the indices, and 0 elsewhere. */
  static constant(length: number, indices: Indices, value: Rational): ExactVector {
    const numerators = Array.from({ length }, (_, j) => (indices.has(j) ? value.numerator : 0n));
    return ExactVector.of(numerators, value.denominator);
  }

  /** About 2^exponent · entries. */
  static fromFloats(entries: ArrayLike<number>, exponent: number): ExactVector {
    const whole = Array.from(entries, (entry) => BigInt(Math.round(entry * 2 ** PLACES)));
    const shift = exponent - PLACES;
    if (shift < 0) return ExactVector.of(whole, 1n << BigInt(-shift));
    return ExactVector.of(whole.map((entry) => entry << BigInt(shift)));
  }

  get length(): number {
    return this.numerators.length;
  }

  get isZero(): boolean {
    return this.numerators.every((entry) => entry === 0n);
  }

  get isNonnegative(): boolean {
    return this.numerators.every((entry) => entry >= 0n);
  }

  get support(): Set<number> {
    return this.where((entry) => entry !== 0n);
  }

  /** max(0, −v). */
  get negativePart(): ExactVector {
    return this.map((entry) => (entry < 0n ? -entry : 0n));
  }

  get positivePart(): ExactVector {
    return this.map((entry) => (entry > 0n ? entry : 0n));
  }

  get norm1(): Rational {
    const sum = this.numerators.reduce((total, entry) => total + abs(entry), 0n);
    return Rational.of(sum, this.denominator);
  }

  get maxNorm(): Rational {
    return Rational.of(this.largestNumerator, this.denominator);
  }

  /** An e with 2^(e−2) < ‖v‖∞ < 2^e, unless v = 0. */
  get exponent(): number {
    return bitLength(this.largestNumerator) - bitLength(this.denominator) + 1;
  }

  private get largestNumerator(): bigint {
    let most = 0n;
    for (const entry of this.numerators) if (abs(entry) > most) most = abs(entry);
    return most;
  }

  at(j: number): Rational {
    return Rational.of(this.numerators[j], this.denominator);
  }

  /** The indices whose numerators pass the test. */
  where(test: (numerator: bigint, j: number) => boolean): Set<number> {
    const found = new Set<number>();
    for (let j = 0; j < this.length; j++) if (test(this.numerators[j], j)) found.add(j);
    return found;
  }

  /** The indices of the entries above `level`. */
  above(level: Rational): Set<number> {
    const bar = (level.numerator * this.denominator) / level.denominator;
    return this.where((entry) => entry > bar);
  }

  /** Changes the numerators. */
  map(change: (numerator: bigint, j: number) => bigint): ExactVector {
    return ExactVector.of(this.numerators.map(change), this.denominator);
  }

  /** With zeros off the indices. */
  on(indices: Indices): ExactVector {
    return this.map((entry, j) => (indices.has(j) ? entry : 0n));
  }

  /** With zeros on the indices. */
  off(indices: Indices): ExactVector {
    return this.map((entry, j) => (indices.has(j) ? 0n : entry));
  }

  slice(start: number, end: number): ExactVector {
    return ExactVector.of(this.numerators.slice(start, end), this.denominator);
  }

  concat(other: ExactVector): ExactVector {
    const left = this.numerators.map((entry) => entry * other.denominator);
    const right = other.numerators.map((entry) => entry * this.denominator);
    return ExactVector.of(left.concat(right), this.denominator * other.denominator);
  }

  times({ numerator, denominator }: Rational): ExactVector {
    const numerators = this.numerators.map((entry) => entry * numerator);
    return ExactVector.of(numerators, this.denominator * denominator);
  }

  negate(): ExactVector {
    return this.map((entry) => -entry);
  }

  /** this + factor · other. */
  plus(other: ExactVector, factor = Rational.ONE): ExactVector {
    if (factor.sign === 0) return this;
    const theirs = other.denominator * factor.denominator;
    const shared = gcd(this.denominator, theirs);
    const [left, right] = [theirs / shared, (this.denominator / shared) * factor.numerator];
    const sums = this.numerators.map((entry, j) => entry * left + other.numerators[j] * right);
    return ExactVector.of(sums, this.denominator * left);
  }

  minus(other: ExactVector, factor = Rational.ONE): ExactVector {
    return this.plus(other, factor.negate());
  }

  dot(other: ExactVector): Rational {
    const sum = this.numerators.reduce((total, entry, j) => total + entry * other.numerators[j], 0n);
    return Rational.of(sum, this.denominator * other.denominator);
  }

  /** In units of 2^exponent. */
  toFloats(exponent = 0): Float64Array {
    const [up, divisor] = [BigInt(Math.max(0, -exponent)), this.denominator << BigInt(Math.max(0, exponent))];
    return Float64Array.from(this.numerators, (entry) => quotientToNumber(entry << up, divisor));
  }

  toRationals(): Rational[] {
    return this.numerators.map((_, j) => this.at(j));
  }
}

export function union(...sets: Iterable<number>[]): Set<number> {
  return new Set(sets.flatMap((set) => [...set]));
}

export function without(set: Iterable<number>, removed: Indices): Set<number> {
  return new Set([...set].filter((j) => !removed.has(j)));
}

export function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, k) => start + k);
}
