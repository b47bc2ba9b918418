import type { SignedBalls } from "../input.js";
import type { BallVerification } from "../types.js";
import { ALLOWANCE, beyond, type Claim, checkSigned, distanceTo, lengthOf, roundingOf } from "./signed.js";

/** The conditions on the ball, and then those on the conic duals: yᵢ in the cone, Σyᵢ = e₁ and Σ⟨pᵢ − x, yᵢ⟩ = 0. */
export function checkInfimum(
  balls: SignedBalls,
  claim: Claim,
  duals: readonly Float64Array[],
  tolerance: number,
): BallVerification {
  const { dimension, coordinates, radii } = balls;
  const { center, radius, support } = claim;
  const shortfall = new Float64Array(dimension + 1);
  shortfall[0] = 1;
  let [outside, pairing, scale] = [0, 0, 0];
  support.forEach((i, k) => {
    const y = duals[k];
    outside = Math.max(outside, beyond(lengthOf(y.subarray(1)) - y[0], 0, Math.abs(y[0])));
    for (let j = 0; j <= dimension; j++) shortfall[j] -= y[j];
    pairing += y[0] * (radius - (radii ? radii[i] : 0));
    for (let j = 0; j < dimension; j++) pairing += y[j + 1] * (coordinates[i * dimension + j] - center[j]);
    scale += Math.abs(y[0]) * (distanceTo(center, coordinates, i) + Math.abs(radius));
  });
  const unbalanced = lengthOf(shortfall);
  const gap = beyond(Math.abs(pairing), 2 * roundingOf(center), scale);

  const { failures, residuals } = checkSigned(balls, claim, tolerance);
  for (const [residual, complaint] of [
    [outside, "a dual lies outside the cone"],
    [unbalanced, "the duals do not add up to (1, 0, …, 0)"],
    [gap, "the dual objective differs from x₀"],
  ] as const) {
    if (!(residual <= ALLOWANCE * tolerance))
      failures.push(`${complaint} (relative error ${residual.toExponential(1)})`);
  }
  residuals.dual = Math.max(residuals.dual, outside, unbalanced);
  residuals.gap = Math.max(residuals.gap, gap);
  return { ok: failures.length === 0, failures, residuals };
}
