import { InputError } from "../errors.js";
import { describe, isRecord } from "../validate.js";
import { gcd, gcdsWith } from "./gcd.js";
import { abs, quotientToNumber } from "./integers.js";

/** What `structuredClone` leaves of a `Rational`. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A string is a decimal such as "-1.5e-30", or "p/q". A double means the decimal that it prints as: 0.1 is 1/10. */
export type RationalInput = number | bigint | string | Fraction;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const QUOTIENT = /^([+-]?\d+)\/(\d+)$/;
/** So that a few characters cannot ask for a number that fills the memory. */
const MAX_EXPONENT = 100_000;

/** An immutable fraction in lowest terms, with a positive denominator. */
export class Rational implements Fraction {
  static readonly ZERO: Rational = new Rational(0n, 1n);
  static readonly ONE: Rational = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint, denominator = 1n): Rational {
    if (typeof numerator !== "bigint")
      throw new InputError("numerator", `must be a bigint, got ${describe(numerator)}`);
    if (denominator === 1n) return new Rational(numerator, 1n);
    if (typeof denominator !== "bigint" || denominator === 0n) {
      throw new InputError("denominator", `must be a bigint other than 0, got ${describe(denominator)}`);
    }
    const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / common, denominator / common);
  }

  /** Each numerator over one denominator. On long numbers this is much faster than `of` for each. */
  static over(numerators: readonly bigint[], denominator: bigint): Rational[] {
    const { sign } = Rational.of(1n, denominator);
    const size = abs(denominator);
    return gcdsWith(numerators, size).map((common, k) => {
      const numerator = sign < 0 ? -numerators[k] : numerators[k];
      if (numerator === 0n) return Rational.ZERO;
      return common === 1n ? new Rational(numerator, size) : new Rational(numerator / common, size / common);
    });
  }

  /** Errors call the value `field`. */
  static from(value: RationalInput, field = "value"): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "bigint") return new Rational(value, 1n);
    if (Number.isSafeInteger(value)) return new Rational(BigInt(value as number), 1n);
    if (typeof value === "number" || typeof value === "string") {
      const parsed = parse(String(value), field);
      if (parsed) return parsed;
    } else if (isRecord(value) && typeof value.numerator === "bigint" && typeof value.denominator === "bigint") {
      if (value.denominator !== 0n) return Rational.of(value.numerator, value.denominator);
    }
    const forms = 'a finite number, a bigint, or a string such as "0.1" or "1/3"';
    throw new InputError(field, `must be ${forms}, got ${describe(value)}`);
  }

  /** The value that the double's bits hold, whose denominator is a power of two. */
  static fromBinary(value: number): Rational {
    if (!Number.isFinite(value)) throw new InputError("value", `must be a finite number, got ${describe(value)}`);
    let [whole, shift] = [value, 0];
    for (; !Number.isInteger(whole); shift++) whole *= 2;
    return new Rational(BigInt(whole), 1n << BigInt(shift));
  }

  get sign(): -1 | 0 | 1 {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  negate(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.numerator < 0n ? this.negate() : this;
  }

  add(other: RationalInput): Rational {
    const { numerator: a, denominator: b } = this;
    const addend = Rational.from(other);
    const { numerator: c, denominator: d } = addend;
    if (a === 0n) return addend;
    if (c === 0n) return this;
    // Only a factor that the denominators share can cancel.
    const shared = b === d ? b : gcd(b, d);
    if (shared === 1n) return new Rational(a * d + c * b, b * d);
    const rest = b / shared;
    const sum = a * (d / shared) + c * rest;
    const common = gcd(sum, shared);
    return new Rational(sum / common, rest * (d / common));
  }

  subtract(other: RationalInput): Rational {
    return this.add(Rational.from(other).negate());
  }

  multiply(other: RationalInput): Rational {
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = Rational.from(other);
    if (a === 0n || c === 0n) return Rational.ZERO;
    const [first, second] = [d === 1n ? 1n : gcd(a, d), b === 1n ? 1n : gcd(c, b)];
    return new Rational((a / first) * (c / second), (b / second) * (d / first));
  }

  divide(other: RationalInput): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (numerator === 0n) throw new InputError("divisor", "must not be 0");
    return this.multiply(new Rational(numerator < 0n ? -denominator : denominator, abs(numerator)));
  }

  /** The sign of this − other. */
  compare(other: RationalInput): -1 | 0 | 1 {
    const { numerator, denominator } = Rational.from(other);
    const isPlain = denominator === this.denominator || numerator === 0n;
    const left = isPlain ? this.numerator : this.numerator * denominator;
    const right = isPlain ? numerator : numerator * this.denominator;
    return left > right ? 1 : left < right ? -1 : 0;
  }

  equals(other: RationalInput): boolean {
    const { numerator, denominator } = Rational.from(other);
    return numerator === this.numerator && denominator === this.denominator;
  }

  floor(): bigint {
    const { numerator, denominator } = this;
    return (numerator < 0n ? numerator - denominator + 1n : numerator) / denominator;
  }

  /** The nearest double, ties to even. */
  toNumber(): number {
    return quotientToNumber(this.numerator, this.denominator);
  }

  /** "p/q", or "p" for a whole number. */
  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** For `console.log` in Node. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

function parse(text: string, field: string): Rational | undefined {
  const decimal = DECIMAL.exec(text);
  if (!decimal) {
    const quotient = QUOTIENT.exec(text);
    const denominator = quotient ? BigInt(quotient[2]) : 0n;
    return quotient && denominator > 0n ? Rational.of(BigInt(quotient[1]), denominator) : undefined;
  }
  const [, sign, whole, fraction = "", exponent = "0"] = decimal;
  const digits = BigInt(sign + whole + fraction);
  if (digits === 0n) return Rational.ZERO;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw new InputError(field, `must have an exponent within ±${MAX_EXPONENT}, got ${describe(text)}`);
  }
  const power = BigInt(Number(exponent) - fraction.length);
  return power < 0n ? Rational.of(digits, 10n ** -power) : Rational.of(digits * 10n ** power);
}
