import { decodeUtf8 } from "./source.js";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_D = 100;
const LETTER_E = 101;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** A well-formed decimal as JavaScript spells it. */
export function decimalText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 64) return decodeUtf8(bytes.subarray(start, end)).replace(/d/i, "e");
  const codes = new Array<number>(end - start);
  for (let p = start; p < end; p++) codes[p - start] = (bytes[p] | LOWER_CASE) === LETTER_D ? LETTER_E : bytes[p];
  return String.fromCharCode(...codes);
}

function parseInfinity(bytes: Uint8Array, start: number, end: number): number {
  return end - start <= 8 && /^inf(inity)?$/i.test(decodeUtf8(bytes.subarray(start, end))) ? Infinity : Number.NaN;
}

function parseExponent(bytes: Uint8Array, start: number, end: number): number {
  const letter = bytes[start] | LOWER_CASE;
  let p = start + 1;
  const sign = bytes[p];
  if (sign === PLUS || sign === MINUS) p++;
  if ((letter !== LETTER_E && letter !== LETTER_D) || p >= end) return Number.NaN;
  let exponent = 0;
  for (; p < end; p++) {
    if (!isDigit(bytes[p])) return Number.NaN;
    exponent = exponent * 10 + (bytes[p] - ZERO);
  }
  return sign === MINUS ? -exponent : exponent;
}

/**
 * The double nearest to the decimal in these bytes, or NaN if they hold none. The exponent may be Fortran's `D`, and
 * `inf` and `infinity` count as numbers. Every number of an MPS or LP file passes through here.
 *
 * If the digits as an integer and the power of ten are both exact doubles, their product or quotient is rounded
 * only once, and so correctly (Clinger's fast path).
 */
export function parseDecimal(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  const first = sign < 0 || bytes[start] === PLUS ? start + 1 : start;
  let digits = 0;
  let point = -1;
  let p = first;
  for (; p < end; p++) {
    const byte = bytes[p];
    if (isDigit(byte)) digits = digits * 10 + (byte - ZERO);
    else if (byte === POINT && point < 0) point = p;
    else break;
  }
  if (p - first === (point < 0 ? 0 : 1)) return sign * parseInfinity(bytes, first, end);
  const power = (p < end ? parseExponent(bytes, p, end) : 0) - (point < 0 ? 0 : p - point - 1);
  if (Number.isNaN(power)) return Number.NaN;
  if (digits > Number.MAX_SAFE_INTEGER || Math.abs(power) > 22) return Number(decimalText(bytes, start, end));
  return sign * (power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power]);
}
