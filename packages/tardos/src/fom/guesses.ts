// Section 5.3 of the paper: the two phases, and the doubling of the guess.
import { concatenate, times } from "@opt/linalg/internal";
import { type BoxLp, columnNorm, maxNorm, norm1, withUnitColumns } from "./box.js";
import { dualCertificate } from "./duals.js";
import { leastSquares } from "./gradient.js";
import { type LevelSettings, Levels } from "./levels.js";

export interface Candidate {
  x: Float64Array;
  pi: Float64Array;
}

export interface GuessSettings extends Omit<LevelSettings, "radius"> {
  tolerance: number;
  /** A typical size of an entry of x. */
  unit: number;
  twoPhase: boolean;
  /** Is given each attempt as it begins. Its vectors then change in place. */
  onAttempt?(attempt: Candidate, kappa: number): void;
}

const MOST_DOUBLINGS = 12;
/** Of the unit, at the first guess. */
const COARSE_RADIUS = 0.02;

/** The lower end of the paper's window, C̄·√(2ζ) by (11) and Lemma 5.3, for the final accuracy δ. */
export function printedRadius({ A }: BoxLp, kappa: number, delta: number): number {
  const [n, root] = [A.columns, Math.sqrt(A.rows)];
  const feasibility = delta / (8 * n + 4) / (8 * n * root * kappa * columnNorm(A));
  return (Math.SQRT2 * feasibility) / (4 * n ** 4 * root * kappa ** 2);
}

function radiusFor(lp: BoxLp, kappa: number, doublings: number, { strict, tolerance, unit }: GuessSettings): number {
  if (!strict) return (COARSE_RADIUS * unit) / 4 ** doublings;
  // Doubles cannot reach the printed radius but for the smallest problems. The error of each level stays in x.
  const resolvable = (tolerance * unit) / 16 / 2 ** doublings;
  return Math.min(COARSE_RADIUS * unit, Math.max(printedRadius(lp, kappa, tolerance), resolvable));
}

/** Solves a feasible program under ever larger guesses, until a candidate is `accepted`. Returns that one. */
export function doubleGuess(
  lp: BoxLp,
  start: Float64Array,
  settings: GuessSettings,
  accepted: (candidate: Candidate) => boolean,
): Candidate | undefined {
  const { tolerance, unit } = settings;
  const size = maxNorm(lp.c);
  let x = start;
  for (let doublings = 0; doublings <= MOST_DOUBLINGS; doublings++) {
    const kappa = settings.kappa * 2 ** doublings;
    const levels = new Levels(lp, x, { ...settings, kappa, radius: radiusFor(lp, kappa, doublings, settings) });
    settings.onAttempt?.(levels, kappa);
    x = levels.x;
    // Costs far below the largest may matter too, so a refusal first leads to further levels.
    let isFeasible = true;
    for (let delta = tolerance / 16; isFeasible && delta > 1e-24; delta *= 1e-4) {
      isFeasible = levels.descend(delta * size) && levels.finish(Math.max(delta / 64, 1e-16) * unit);
      if (isFeasible && accepted(levels)) return levels;
    }
    if (!isFeasible || size === 0) continue;
    const certified = { x, pi: dualCertificate(lp, levels, (tolerance * unit) / (8 * x.length + 4), settings) };
    if (accepted(certified)) return certified;
  }
  return undefined;
}

/** A point that is as feasible as any, its distance from Ax = b, and the multipliers that prove that distance. */
interface Foothold extends Candidate {
  violation: number;
}

/** The paper's first phase: min ‖Ax − b‖₁ over the box, as a program with the matrix (A I −I) and the same κ. */
function leastViolation({ A, b, lower, upper }: BoxLp, start: Float64Array, settings: GuessSettings): Candidate {
  const rows = [...b.keys()];
  const residual = times(A, start).map((entry, i) => b[i] - entry);
  const repeat = (value: number): Float64Array => new Float64Array(2 * A.rows).fill(value);
  const elastic = {
    A: withUnitColumns(withUnitColumns(A, rows, 1), rows, -1),
    b,
    c: concatenate(new Float64Array(A.columns), repeat(1)),
    lower: concatenate(lower, repeat(0)),
    // The paper's bound ‖b‖∞ can cut off the least violation, and so spoil the multipliers.
    upper: concatenate(upper, repeat(2 * norm1(residual) + settings.unit)),
  };
  const first = concatenate(start, repeat(0));
  const { x, pi } = doubleGuess(elastic, first, { ...settings, onAttempt: undefined }, () => true) ?? {
    x: first,
    pi: residual,
  };
  return { x: x.slice(0, A.columns), pi };
}

export function findFoothold(lp: BoxLp, start: Float64Array, settings: GuessSettings): Foothold {
  const radius = (settings.tolerance * settings.unit) / 1024;
  const nearest = (): Candidate => {
    const { x, y } = leastSquares(lp, start, settings, (at) => at.radius <= radius);
    return { x, pi: y };
  };
  const found = settings.twoPhase ? leastViolation(lp, start, settings) : nearest();
  return { ...found, violation: maxNorm(times(lp.A, found.x).map((entry, i) => entry - lp.b[i])) };
}
