import { Rational } from "@opt/linalg/exact";
import { bitLength } from "@opt/linalg/exact/internal";
import { decimalText, isDigit } from "../text/decimal.js";

/** A number of a file: a double if that prints as the same decimal, and otherwise the decimal's text. */
export type Literal = number | string;

/** Every decimal of this many digits is what its nearest double prints as, unless that is subnormal. */
const SAFE_DIGITS = 15;
const SMALL = 1e-300;
const [PLUS, MINUS, ZERO, NINE] = [43, 45, 48, 57];

/** The digits of a decimal from the first nonzero one to the last. */
function countDigits(bytes: Uint8Array, start: number, end: number): number {
  let [seen, count] = [0, 0];
  for (let p = start; p < end && bytes[p] <= NINE; p++) {
    if (!isDigit(bytes[p]) || (seen === 0 && bytes[p] === ZERO)) continue;
    seen++;
    if (bytes[p] !== ZERO) count = seen;
  }
  return count;
}

/** Whether the digits of `printed`, from its first nonzero one, are the `count` in these bytes and then only zeros. */
function hasSameDigits(printed: string, bytes: Uint8Array, start: number, count: number): boolean {
  let [p, seen] = [start, 0];
  for (let k = 0; k < printed.length && printed.charCodeAt(k) <= NINE; k++) {
    const digit = printed.charCodeAt(k);
    if (!isDigit(digit) || (digit === ZERO && (seen === 0 || seen === count))) continue;
    while (!isDigit(bytes[p]) || (seen === 0 && bytes[p] === ZERO)) p++;
    if (seen++ === count || bytes[p++] !== digit) return false;
  }
  return seen === count;
}

/** The text of the decimal in these bytes, if `value`, the nearest double, prints as another. */
export function lostDigits(bytes: Uint8Array, start: number, end: number, value: number): string | undefined {
  // Every number of a file passes here, so the usual case is kept small enough to be inlined.
  return end - start <= SAFE_DIGITS && Math.abs(value) >= SMALL ? undefined : compareDigits(bytes, start, end, value);
}

function compareDigits(bytes: Uint8Array, start: number, end: number, value: number): string | undefined {
  const isSmall = Math.abs(value) < SMALL;
  const count = countDigits(bytes, start, end);
  if (count === 0 || (count <= SAFE_DIGITS && !isSmall) || !Number.isFinite(value)) return undefined;
  if (count <= SAFE_DIGITS + 2 && hasSameDigits(String(value), bytes, start, count)) return undefined;
  return decimalText(bytes, bytes[start] === PLUS ? start + 1 : start, end);
}

/** The value as a decimal, if it is one. */
export function toLiteral(value: Rational): Literal | undefined {
  const near = value.toNumber();
  if (Number.isFinite(near) && value.equals(near)) return near;
  const places = bitLength(value.denominator);
  const scaled = value.abs().numerator * 10n ** BigInt(places);
  if (scaled % value.denominator !== 0n) return undefined;
  const digits = String(scaled / value.denominator);
  let last = digits.length;
  while (digits[last - 1] === "0") last--;
  const exponent = digits.length - places - 1;
  const mantissa = `${value.sign < 0 ? "-" : ""}${digits[0]}${last > 1 ? "." : ""}${digits.slice(1, last)}`;
  return exponent === 0 ? mantissa : `${mantissa}e${exponent}`;
}

export function negated(a: Literal): Literal {
  if (typeof a === "number") return 0 - a;
  return a.charCodeAt(0) === MINUS ? a.slice(1) : `-${a}`;
}

export function isNegative(a: Literal): boolean {
  return typeof a === "number" ? a < 0 : a.charCodeAt(0) === MINUS;
}

/** The exact sum, so that 0.1 + 0.2 is 0.3. */
export function plus(a: Literal, b: Literal): Literal {
  if (a === 0) return b;
  if (b === 0) return a;
  const near = Number(a) + Number(b);
  const isWhole = Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger(near);
  return isWhole || !Number.isFinite(near) ? near : (toLiteral(Rational.from(a).add(b)) as Literal);
}
