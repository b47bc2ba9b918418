import { Run, toSettings } from "@opt/core/internal";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { imbalanceOf } from "../circuits/imbalance.js";
import type { Subspace } from "../subspace/subspace.js";
import type { Attempt, Round } from "./attempt.js";
import { GuessFailed, type LiftingCertificate } from "./guess.js";
import { floatSolver } from "./method.js";

/** An attempt that records its rounds, and in which only the solver in doubles may solve. */
export function attemptWith(M: RationalInput, strict = true): Attempt & { rounds: Round[] } {
  const rounds: Round[] = [];
  const solver = floatSolver(new Run("tardos-dnv", toSettings({}), Infinity));
  return { M: Rational.from(M), strict, solver, rescue: false, rounds, onRound: (round) => rounds.push(round) };
}

/** A whole M ≥ 2κ. */
export const safeGuess = (W: Subspace): bigint => 2n * (imbalanceOf(W).kappa.floor() + 1n);

export function certificateOf(work: () => unknown): LiftingCertificate | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof GuessFailed && error.certificate) return error.certificate;
    throw error;
  }
}
