import { Rational } from "@opt/linalg/exact";
import { leastNormPoint } from "../subspace/lifts.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector } from "../subspace/vector.js";

const dot = (u: Float64Array, v: Float64Array): number => u.reduce((sum, entry, k) => sum + entry * v[k], 0);

/** bᵀ(I + TTᵀ)⁻¹b by conjugate gradients, which approach it from below. */
function energy(T: Float64Array[], b: Float64Array, poll: () => void): number {
  let [residual, direction, total] = [b, b, 0];
  for (let left = Math.min(2 * b.length, 40); left > 0; left--) {
    poll();
    const across = new Float64Array(T[0].length);
    for (const [i, row] of T.entries()) for (let k = 0; k < row.length; k++) across[k] += direction[i] * row[k];
    const image = direction.map((entry, i) => entry + dot(T[i], across));
    const squares = dot(residual, residual);
    const step = squares / dot(direction, image);
    if (!(step * squares > 1e-12 * total)) break;
    total += step * squares;
    residual = residual.map((entry, i) => entry - step * image[i]);
    const turn = dot(residual, residual) / squares;
    direction = direction.map((entry, i) => residual[i] + turn * entry);
  }
  return total;
}

/** A little under √squares · 2^exponent. */
function rootFromBelow(squares: number, exponent: number): Rational {
  const power = Rational.of(1n << BigInt(Math.abs(exponent)));
  const root = Rational.fromBinary(Math.sqrt(squares) * (1 - 2 ** -30));
  return exponent < 0 ? root.divide(power) : root.multiply(power);
}

/** ‖d/W‖₂ for a basic point d other than 0, rounded down. Unless `exactly`, it is an estimate from doubles. */
export function distanceFromBelow(W: Subspace, d: ExactVector, exactly: boolean): Rational {
  if (!exactly) {
    const values = d.toFloats(d.exponent);
    const b = Float64Array.from(W.tableau.basic, (j) => values[j]);
    const squares = energy(W.toFloats(), b, W.poll);
    if (squares > 0 && squares < Infinity) return rootFromBelow(squares, d.exponent);
  }
  const shortest = leastNormPoint(W, d);
  const values = shortest.toFloats(shortest.exponent);
  return rootFromBelow(dot(values, values), shortest.exponent);
}

export function roundUp({ numerators, denominator }: ExactVector): ExactVector {
  return ExactVector.of(numerators.map((entry) => (entry > 0n ? entry + denominator - 1n : entry) / denominator));
}
