import { Rational } from "@opt/linalg/exact";

export function larger(a: Rational, b: Rational): Rational {
  return a.compare(b) >= 0 ? a : b;
}

export function product(...factors: (Rational | number)[]): Rational {
  return factors.reduce<Rational>((total, factor) => total.multiply(factor), Rational.ONE);
}
