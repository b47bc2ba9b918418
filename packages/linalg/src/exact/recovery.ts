import { reconstruct } from "./euclid.js";
import { abs, bitLength } from "./integers.js";
import { Lifting, type ModularSystem } from "./lifting.js";
import { Radix, reduce } from "./modular.js";
import type { Checkpoint, ScaledVector } from "./types.js";

/** A fraction is believed when it is this many bits shorter than the modulus. A wrong belief costs only time. */
const MARGIN = 24;
/** The digits grow by this factor between attempts. */
const GROWTH = 1.25;

function modulo(a: bigint, modulus: bigint): bigint {
  const rest = a % modulus;
  return rest < 0n ? rest + modulus : rest;
}

/** A short fraction with this residue and a numerator below 2^bits, if there is one. */
function shortFraction(residue: bigint, modulus: bigint, bits: number): [bigint, bigint] | undefined {
  const [p, q] = reconstruct(modulo(residue, modulus), modulus, bits);
  return bitLength(p) + bitLength(q) + MARGIN < bitLength(modulus) ? [p, q] : undefined;
}

/**
 * Recovers B⁻¹b from its digits, with work that follows the size of the answer and not Hadamard's bound on it. One
 * combination of the entries is reconstructed, whose denominator nearly always serves them all. Each numerator then
 * takes one multiplication, and only half of the digits.
 */
export class Recovery {
  private readonly lifting: Lifting;
  private readonly radix: Radix;
  private readonly prime: number;
  /** The digits of the combination. */
  private readonly probe: number[] = [];
  private carry = 0;

  constructor(
    system: ModularSystem,
    b: readonly bigint[],
    private readonly checkpoint?: Checkpoint,
  ) {
    this.lifting = new Lifting(system, b);
    this.prime = system.prime;
    this.radix = new Radix(system.prime);
  }

  /** Lifts until the digits suggest a solution, which the caller must check. */
  next(): ScaledVector {
    for (;;) {
      const { probe, prime } = this;
      for (const count = Math.ceil(GROWTH * probe.length) + 3; probe.length < count; ) this.advance();
      const modulus = BigInt(prime) ** BigInt(probe.length);
      const combination = this.radix.assemble(new Float64Array(probe), probe.length);
      const fraction = shortFraction(combination, modulus, bitLength(modulus) >> 1);
      const solution = fraction && this.entries(modulus, fraction[1], Math.max(...fraction.map(bitLength)) + MARGIN);
      if (solution) return solution;
    }
  }

  private advance(): void {
    this.checkpoint?.();
    const digit = this.lifting.advance();
    let sum = this.carry;
    // Scattered weights below 2¹², so that a prime of the denominator seldom cancels.
    for (let j = 0; j < digit.length; j++) sum += digit[j] * (1 + (Math.imul(j + 1, 0x9e3779b1) >>> 20));
    const low = reduce(sum, this.prime);
    this.probe.push(low);
    this.carry = (sum - low) / this.prime;
  }

  /** `bits` is the expected length of the numerators over `denominator`. */
  private entries(modulus: bigint, denominator: bigint, bits: number): ScaledVector | undefined {
    const { digits } = this.lifting;
    const length = bitLength(modulus);
    const few = Math.min(digits.length, Math.ceil((bits + 4 * MARGIN) / Math.log2(this.prime)));
    const shortModulus = BigInt(this.prime) ** BigInt(few);
    const [half, bound] = [shortModulus >> 1n, shortModulus >> BigInt(MARGIN)];
    const own = new Float64Array(digits.length);
    const entry = (j: number, count: number): bigint => {
      for (let t = 0; t < count; t++) own[t] = digits[t][j];
      return this.radix.assemble(own, count) * denominator;
    };
    const numerators: bigint[] = [];
    for (let j = 0; j < digits[0].length; j++) {
      if (few > 16) this.checkpoint?.();
      const residue = modulo(entry(j, few), shortModulus);
      let numerator = residue > half ? residue - shortModulus : residue;
      if (abs(numerator) >= bound) {
        const fraction = shortFraction(entry(j, digits.length), modulus, Math.min(length + bits, 2 * length - 4) >> 1);
        if (!fraction) return undefined;
        const missing = fraction[1];
        for (let k = 0; k < j && missing > 1n; k++) numerators[k] *= missing;
        denominator *= missing;
        numerator = fraction[0];
      }
      numerators.push(numerator);
    }
    return { numerators, denominator };
  }
}
