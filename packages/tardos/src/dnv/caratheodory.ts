// Section 4 of the paper: Hoffman's proximity theorem as an algorithm.
import { Rational } from "@opt/linalg/exact";
import { basicLift } from "../subspace/lifts.js";
import type { Subspace } from "../subspace/subspace.js";
import { ExactVector, type Indices, union, without } from "../subspace/vector.js";
import { certify, failOn, type LiftingCertificate } from "./guess.js";

/** A term of a convex combination of vectors of W with minimal supports. */
export interface Piece {
  weight: Rational;
  vector: ExactVector;
}

/** The longest step, up to `limit`, for which no entry of y − step·direction changes its sign. */
function longestStep(y: ExactVector, direction: ExactVector, limit?: Rational): Rational {
  let step = limit;
  for (const j of direction.where((entry, j) => entry * y.numerators[j] > 0n)) {
    const ratio = y.at(j).divide(direction.at(j));
    if (!step || ratio.compare(step) < 0) step = ratio;
  }
  return step as Rational;
}

/** Lemma 4.1: y = z + Σ weight·vector, where z vanishes on J and keeps the signs of y, and each piece equals y on J. */
export function reduceWithSigns(W: Subspace, y: ExactVector, J: Indices): { z: ExactVector; pieces: Piece[] } {
  const target = y.on(J);
  const pieces: Piece[] = [];
  let z = y;
  for (let left = target.isZero ? Rational.ZERO : Rational.ONE; left.sign > 0; ) {
    W.poll();
    const vector = basicLift(W, union(J, without(W.ground, z.support)), target);
    const weight = longestStep(z, vector, left);
    pieces.push({ weight, vector });
    z = z.minus(vector, weight);
    left = left.subtract(weight);
  }
  return { z, pieces };
}

function certifyPieces(W: Subspace, J: Indices, pieces: Piece[], M: Rational): LiftingCertificate | undefined {
  return pieces.map(({ vector }) => certify(W, J, vector, M)).find(Boolean);
}

/** Corollary 4.2: such a z. It is within M‖y_J‖₁ of y in every entry, unless a certificate comes with it. */
export function zeroProximally(
  W: Subspace,
  y: ExactVector,
  J: Indices,
  M: Rational,
): { z: ExactVector; certificate?: LiftingCertificate } {
  const { z, pieces } = reduceWithSigns(W, y, J);
  return { z, certificate: certifyPieces(W, J, pieces, M) };
}

/** lower ≤ y ≤ upper. Points only ever move towards 0, so only ℓ⁺ and u⁻ are read, and 0 can stand for no bound. */
export interface Box {
  lower: ExactVector;
  upper: ExactVector;
}

/** The point of the box that is nearest to 0: ℓ⁺ − u⁻. */
function corner({ lower, upper }: Box): ExactVector {
  return lower.positivePart.minus(upper.negativePart);
}

/** Lemma 4.3: from x ∈ W in the box, a point y there, as a convex combination of minimal lifts of the corner on J. */
export function decomposeInBox(W: Subspace, x: ExactVector, box: Box): { y: ExactVector; J: Indices; pieces: Piece[] } {
  const nearest = corner(box);
  if (nearest.isZero) return { y: ExactVector.zero(W.size), J: W.ground, pieces: [] };
  for (let y = x; ; ) {
    const room = y.minus(nearest);
    const J = without(W.ground, room.support);
    const { z, pieces } = reduceWithSigns(W, y, J);
    if (z.isZero) return { y, J, pieces };
    y = y.minus(z, longestStep(room, z));
  }
}

/** Corollary 4.4: a point of W in the box with ‖y‖∞ ≤ M‖ℓ⁺ + u⁻‖₁, from any point x there; or else the guess fails. */
export function proximalPoint(W: Subspace, x: ExactVector, box: Box, M: Rational): ExactVector {
  const { y, J, pieces } = decomposeInBox(W, x, box);
  if (y.maxNorm.compare(corner(box).norm1.multiply(M)) > 0) failOn(certifyPieces(W, J, pieces, M));
  return y;
}
