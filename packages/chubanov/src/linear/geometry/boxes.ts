import { bitLength } from "@opt/linalg/exact/internal";
import type { System } from "../exact/system.js";
import type { Work } from "../work.js";

/** The belief that some solution has each xⱼ either zero or between floorⱼ and upperⱼ. */
export interface Box {
  floor: Float64Array;
  upper: Float64Array;
}

export type Range = readonly [smallest: number, largest: number];

/** The exponents of the first guess, in the system's units. Each later guess squares the one before. */
const FIRST_UPPER = 7;
const FIRST_FLOOR = -14;
/** One more squaring would leave the range of doubles. */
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

/** Guess number `round`, cut down to the box that Cramer's rule proves. */
export function guessBox(system: System, round: number): Box {
  const bound = 2 ** Math.ceil(hadamardExponent(system));
  const power = (exponent: number): Float64Array =>
    system.units.map((unit) => Math.max(1 / bound, Math.min(bound, unit * 2 ** (exponent * 2 ** round))));
  return { floor: power(FIRST_FLOOR), upper: power(FIRST_UPPER) };
}

export function boxOf({ units }: System, [smallest, largest]: Range): Box {
  return { floor: units.map(() => smallest), upper: units.map(() => largest) };
}

/** The first answer of `attempt` as the guesses grow. Every other one takes only a much deeper cancellation for zero. */
export function overGuesses<T>(work: Work, attempt: (round: number) => T | undefined): T | undefined {
  for (let round = 0; round < GUESSES; round++) {
    work.noise = round % 2 ? 1e-13 : 1e-10;
    const answer = attempt(round);
    if (answer) return answer;
  }
  return undefined;
}
