import { bitLength } from "@opt/linalg/exact/internal";
import type { System } from "../exact/system.js";
import type { Work } from "../work.js";

/** The belief that some solution has each xⱼ either zero or between floorⱼ and upperⱼ. */
export interface Box {
  floor: Float64Array;
  upper: Float64Array;
}

export type Range = readonly [smallest: number, largest: number];

/** log₂ of the first guess at the upper bounds, in the system's units, and of their ratio to the floors. */
const FIRST_UPPER = 3;
const FIRST_DEPTH = 18;
/** The last floor is then 2⁻⁴⁸⁰ units, whose square is still a double. */
const GUESSES = 6;

/** log₂ of Hadamard's bound Δ on the minors of [A b]. By Cramer's rule a vertex has its nonzeros in [1/Δ, Δ]. */
export function hadamardExponent({ whole: { rows, columns, columnStart, values } }: System): number {
  const exponents = Array.from({ length: columns }, (_, j) => {
    let squares = 0n;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) squares += values[k] * values[k];
    return Math.max(0, Math.min(bitLength(squares), Math.log2(Number(squares)))) / 2;
  });
  return exponents.sort((a, b) => b - a).reduce((sum, exponent, k) => (k < rows ? sum + exponent : sum), 0);
}

/** A row whose entries all have one sign bounds each of its variables by bᵢ/aᵢⱼ. */
function impliedBounds({ whole: { rows, columnStart, rowIndex }, values, free }: System): number[] {
  const n = free.length;
  const signs = new Uint8Array(rows);
  const b = new Float64Array(rows);
  for (let j = 0; j < n; j++) {
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) signs[rowIndex[k]] |= free[j] ? 3 : values[k] > 0 ? 1 : 2;
  }
  for (let k = columnStart[n]; k < values.length; k++) b[rowIndex[k]] = values[k];
  return free.map((_, j) => {
    let least = Infinity;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      if (signs[rowIndex[k]] < 3) least = Math.min(least, Math.abs(b[rowIndex[k]] / values[k]));
    }
    return least;
  });
}

/** Guess number `round`, cut down to what Cramer's rule and single rows prove. */
export function guessBox(system: System, round: number): Box {
  const bound = 2 ** Math.ceil(hadamardExponent(system));
  const implied = impliedBounds(system);
  const [growth, depth] = [FIRST_UPPER, FIRST_DEPTH].map((exponent) => 2 ** (exponent * 2 ** round));
  const upper = system.units.map((unit, j) => Math.min(bound, implied[j], unit * growth));
  return { floor: upper.map((size) => Math.max(1 / bound, size / depth)), upper };
}

export function boxOf({ units }: System, [smallest, largest]: Range): Box {
  return { floor: units.map(() => smallest), upper: units.map(() => largest) };
}

/**
 * The first answer of `attempt` as the guesses grow. Every other one takes only a much deeper cancellation for
 * zero.
 */
export function overGuesses<T>(work: Work, attempt: (round: number) => T | undefined): T | undefined {
  for (let round = 0; round < GUESSES; round++) {
    work.noise = round % 2 ? 1e-13 : 1e-10;
    const answer = attempt(round);
    if (answer) return answer;
  }
  return undefined;
}
