// Every answer leaves through this file: a point in doubles becomes one in rationals, which is checked in integers.
import { Rational } from "@opt/linalg/exact";
import {
  IntegerLu,
  integerTimes,
  integerTransposeTimes,
  overCommonDenominator,
  submatrix,
} from "@opt/linalg/exact/internal";
import { eliminate } from "../geometry/tableau.js";
import type { Work } from "../work.js";
import { type System, zeros } from "./system.js";

/** The bits kept of a nonbasic value. The basis holds the large values, so it can absorb the change. */
const KEPT_BITS = 20;
/** Entries below these shares of the largest are tried as zeros. */
const NEGLIGIBLE = [1e-9, 0];

function shortened(value: number): Rational {
  const grid = 2 ** (Math.floor(Math.log2(value)) - KEPT_BITS);
  return grid > 0 ? Rational.fromBinary(Math.round(value / grid) * grid) : Rational.ZERO;
}

/** Solves for the `basis`, with the other variables as in x. The residual is Ax − b, times something positive. */
function complete({ whole, b }: System, basis: number[], x: Rational[], work: Work) {
  const lu = new IntegerLu(submatrix(whole, [...b.keys()], basis), work.check);
  const given = overCommonDenominator([...x, Rational.ONE.negate()]);
  const rest = integerTimes(whole, given.numerators);
  const solved = lu.solve(lu.rows.map((i) => -rest[i]));
  const numerators = given.numerators.map((entry) => entry * solved.denominator);
  for (const [k, place] of lu.columns.entries()) numerators[basis[place]] = solved.numerators[k];
  const residual = integerTimes(whole, numerators);
  const denominator = -(numerators.pop() as bigint);
  return { lu, numerators, denominator, residual };
}

/** An exact solution near x, whose free entries are ignored. */
export function repair(system: System, x: Float64Array, work: Work): Rational[] | undefined {
  const { free, units } = system;
  const largest = x.reduce((most, entry, j) => Math.max(most, entry / units[j]), 0);
  if (!(largest < Infinity)) return undefined;
  for (const share of NEGLIGIBLE) {
    const kept = x.map((entry, j) => (!free[j] && entry > share * largest * units[j] ? entry : 0));
    const tableau = eliminate(system, kept, work);
    if (!tableau) continue;
    const basis = tableau.freeBasis.concat(tableau.basic.map((place) => tableau.live[place]));
    for (const j of basis) kept[j] = 0;
    const { numerators, denominator, residual } = complete(system, basis, Array.from(kept, shortened), work);
    const fails = residual.some(Boolean) || numerators.some((entry, j) => entry < 0n && !free[j]);
    if (!fails || work.isLenient) return Rational.over(numerators, denominator);
  }
  return undefined;
}

/** A y with Aᵀy = 0 and bᵀy > 0. It finds equations that contradict each other by less than doubles can see. */
export function refuteEquations(system: System, work: Work): Rational[] | undefined {
  const { whole, rowScale, free } = system;
  const { lu, residual } = complete(system, [...free.keys()], zeros(free.length), work);
  const broken = residual.findIndex(Boolean);
  if (broken < 0) return undefined;
  const y = residual.map((entry, i): bigint => (i !== broken ? 0n : entry > 0n ? -1n : 1n));
  const row = integerTransposeTimes(whole, y);
  const { numerators, denominator } = lu.solveTransposed(lu.columns.map((j) => -row[j]));
  y[broken] *= denominator;
  for (const [k, i] of lu.rows.entries()) y[i] = numerators[k];
  const combined = integerTransposeTimes(whole, y);
  const isProof = (combined.pop() as bigint) > 0n && !combined.some(Boolean);
  return isProof ? y.map((entry, i) => Rational.of(entry * rowScale[i], denominator)) : undefined;
}
