import type { Rational } from "@opt/linalg/exact";
import { abs } from "@opt/linalg/exact/internal";
import type { Subspace } from "../subspace/subspace.js";
import { type ExactVector, type Indices, without } from "../subspace/vector.js";

/** `lift` is the shortest vector of W with its entries on `fixed`, so ratio = ‖lift‖∞ / ‖lift on fixed‖₁ ≤ κ. */
export interface LiftingCertificate {
  /** A minor of the problem's subspace or of its complement. Neither has a larger κ. */
  W: Subspace;
  fixed: Indices;
  lift: ExactVector;
  ratio: Rational;
}

/** Unwinds an attempt whose guess M of the circuit imbalance κ has failed. */
export class GuessFailed extends Error {
  constructor(readonly certificate?: LiftingCertificate) {
    super("the guess of the circuit imbalance is too small");
  }
}

/** The certificate that a least-norm or basic lift gives, if its ratio is above M. */
export function certify(W: Subspace, fixed: Indices, lift: ExactVector, M: Rational): LiftingCertificate | undefined {
  const given = lift.on(fixed).norm1;
  if (lift.maxNorm.compare(given.multiply(M)) <= 0) return undefined;
  // With its zeros fixed as well, a basic lift is the only one, and so the shortest.
  return { W, fixed: without(W.ground, lift.off(fixed).support), lift, ratio: lift.maxNorm.divide(given) };
}

/** The certificate that the largest entry of the tableau gives, if that is above M. */
export function certifyByCircuit(W: Subspace, M: Rational): LiftingCertificate | undefined {
  const { basic, nonbasic } = W.tableau;
  let [widest, largest] = [-1, 0n];
  for (let i = 0; i < basic.length; i++) {
    for (const [k, entry] of W.row(i).entries())
      if (abs(entry) > largest) [widest, largest] = [nonbasic[k], abs(entry)];
  }
  return widest < 0 ? undefined : certify(W, new Set(nonbasic), W.circuit(widest), M);
}

export function failOn(certificate: LiftingCertificate | undefined): void {
  if (certificate) throw new GuessFailed(certificate);
}
