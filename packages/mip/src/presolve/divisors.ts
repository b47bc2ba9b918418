import type { Row } from "../program.js";

/** Decimals of up to six places, and thirds, sevenths and so on of short ones. */
const DENOMINATORS = [1, 1e2, 1e4, 1e6, 25_200];

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The largest number of which all the values are whole multiples, up to rounding, or 0 if none is found. */
export function commonDivisor(values: Float64Array): number {
  for (const denominator of DENOMINATORS) {
    let divisor = 0;
    const areWhole = values.every((value) => {
      const scaled = Math.abs(value * denominator);
      const whole = Math.round(scaled);
      if (Math.abs(scaled - whole) > 2 ** -51 * scaled || whole > (denominator > 1 ? 1e11 : 2 ** 53)) return false;
      divisor = gcd(whole, divisor);
      return true;
    });
    if (areWhole) return divisor / denominator;
  }
  return 0;
}

/**
 * Whether equations with whole coefficients and sides have a solution in unbounded integers. Euclid's algorithm on the
 * columns, which maps integers to integers both ways, leaves each equation in turn with one variable. It answers yes
 * if it runs out of work. Branching alone would never end on x + y = 2u + 1, x − y = 2v.
 */
export function haveIntegerSolution(equations: Row[], work = 2e6): boolean {
  const rest = equations.map(({ index, values, upper }) => ({
    terms: new Map(Array.from(index, (j, k) => [j, BigInt(values[k])])),
    side: BigInt(upper),
  }));
  for (let left = work; rest.length > 0 && left > 0; rest.pop()) {
    const { terms, side } = rest[rest.length - 1];
    while (terms.size > 1 && left > 0) {
      const [pivot, least] = [...terms].reduce((a, b) => (b[1] * b[1] < a[1] * a[1] ? b : a));
      const quotients = [...terms].filter(([j]) => j !== pivot).map(([j, value]) => [j, value / least] as const);
      left -= rest.length;
      for (const other of rest) {
        const entry = other.terms.get(pivot);
        if (!entry) continue;
        left -= quotients.length * entry.toString(32).length;
        for (const [j, quotient] of quotients) {
          const value = (other.terms.get(j) ?? 0n) - quotient * entry;
          if (value) other.terms.set(j, value);
          else other.terms.delete(j);
        }
      }
    }
    if (terms.size > 1) break;
    if (terms.size === 0 && side) return false;
    for (const [j, value] of [...terms]) {
      if (side % value) return false;
      left -= rest.length;
      for (const other of rest) {
        other.side -= (other.terms.get(j) ?? 0n) * (side / value);
        other.terms.delete(j);
      }
    }
  }
  return true;
}
