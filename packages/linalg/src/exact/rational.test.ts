import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../errors.js";
import { descend, reconstruct } from "./euclid.js";
import { gcd, gcdsWith } from "./gcd.js";
import { bitLength } from "./integers.js";
import { Rational } from "./rational.js";

const SEEDED = { seed: 8, numRuns: 300 };
const natural = (bits: number) => fc.integer({ min: 1, max: bits }).chain((n) => fc.bigInt(1n, 1n << BigInt(n)));
const rational = fc.tuple(fc.bigInt(), natural(200)).map(([p, q]) => Rational.of(p, q));

function euclid(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

test("the kernel and the recursive descent keep Euclid's gcd", () => {
  const property = fc.property(natural(3000), natural(3000), natural(1500), (x, y, shared) => {
    const [a, b] = x > y ? [x * shared, y * shared] : [y * shared, x * shared];
    expect(gcd(-b, a)).toBe(euclid(a, b));
    expect(descend(a, b, bitLength(a), 0, false).a).toBe(euclid(a, b));
  });
  fc.assert(property, SEEDED);
  // Limbs of all ones give the largest products.
  expect(gcd(2n ** 1920n - 1n, 2n ** 1632n - 1n)).toBe(2n ** 96n - 1n);
});

test("a batch of gcds equals them one by one", () => {
  const [f, g] = [3n ** 2000n + 2n, 7n ** 1000n + 4n];
  const values = Array.from({ length: 70 }, (_, k) => BigInt(k - 9) * (11n ** 1500n + BigInt(k)) * (k % 23 ? 1n : f));
  expect(gcdsWith(values, 720n * f * g)).toEqual(values.map((value) => gcd(value, 720n * f * g)));
});

test("a fraction comes back from its residue", () => {
  const [p, q] = [-(5n ** 900n), 7n ** 700n];
  // q·multiple ≡ 1 modulo q·multiple − 1.
  const multiple = 3n ** 1500n + 1n;
  const modulus = q * multiple - 1n;
  const [top, bottom] = reconstruct((((p * multiple) % modulus) + modulus) % modulus, modulus, 2100);
  expect(top * q).toBe(p * bottom);
});

test("arithmetic obeys the field's laws, in lowest terms", () => {
  const property = fc.property(rational, rational, rational, (a, b, c) => {
    const { numerator, denominator } = a.add(b);
    expect(Rational.of(numerator, denominator)).toEqual(a.add(b));
    expect(a.add(b).multiply(c)).toEqual(a.multiply(c).add(b.multiply(c)));
    expect(a.compare(b)).toBe(a.subtract(b).sign);
    if (b.sign !== 0) expect(a.divide(b).multiply(b)).toEqual(a);
    expect([a.compare(a.floor()) >= 0, a.compare(a.floor() + 1n)]).toEqual([true, -1]);
  });
  fc.assert(property, SEEDED);
});

test.each([
  [0.1, "1/10"],
  [1e21, "1000000000000000000000"],
  ["-.25e1", "-5/2"],
  ["+6/4", "3/2"],
  [7n, "7"],
  [structuredClone(Rational.of(2n, -6n)), "-1/3"],
])("%s is %s", (value, text) => {
  expect(JSON.stringify(Rational.from(value))).toBe(`"${text}"`);
});

test.each(["", ".", "1/0", "1/-2", "0x10", " 1", "1e999999999", Number.NaN, Infinity, null])(
  "%j is refused",
  (value) => {
    expect(() => Rational.from(value as string, "c[2]")).toThrow(InputError);
  },
);

test("toNumber rounds as the engine's parser does", () => {
  const property = fc.property(fc.bigInt(1n, 10n ** 25n), fc.integer({ min: -350, max: 310 }), (digits, exponent) => {
    expect(Rational.from(`-${digits}e${exponent}`).toNumber()).toBe(Number(`-${digits}e${exponent}`));
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
  const ties = [2n ** 53n + 1n, 2n ** 53n + 3n].map((n) => Rational.of(n).toNumber());
  expect(ties).toEqual([2 ** 53, 2 ** 53 + 4]);
  expect([1n, 3n].map((n) => Rational.of(n, 2n ** 1075n).toNumber())).toEqual([0, 2 * Number.MIN_VALUE]);
  expect(Rational.fromBinary(0.1).toString()).toBe("3602879701896397/36028797018963968");
});
