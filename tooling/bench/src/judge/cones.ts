// How far a vector is from a cone: the least t ≥ 0 for which s + t·e is a member, where e is a fixed interior point.
import type { Cone } from "@opt/all";
import { norm } from "../vectors.js";

type Membership = (s0: number, s1: number, s2: number) => boolean;

export function entriesOf(cone: Cone): number {
  if (cone.type === "semidefinite") return (cone.order * (cone.order + 1)) / 2;
  return "size" in cone ? cone.size : 3;
}

/** For |sᵢ| ≤ 1, and an e for which t = 4 is then always enough. */
function bisect(contains: Membership, s: Float64Array, e: readonly number[]): number {
  const enough = (t: number): boolean => contains(s[0] + t * e[0], s[1] + t * e[1], s[2] + t * e[2]);
  if (enough(0)) return 0;
  let [low, high] = [0, 4];
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (enough(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function powerShift(s: Float64Array, alpha: number, divisors: readonly number[]): number {
  const contains: Membership = (u, v, w) =>
    u >= 0 && v >= 0 && (u / divisors[0]) ** alpha * (v / divisors[1]) ** (1 - alpha) >= Math.abs(w);
  return bisect(contains, s, [1, 1, 0]);
}

/** Whether S + shift·I has a Cholesky factor. S and the scratch space L hold lower triangles, row by row. */
function hasCholesky(S: Float64Array, order: number, shift: number, L: Float64Array): boolean {
  for (let i = 0, rowI = 0; i < order; rowI += ++i) {
    for (let j = 0, rowJ = 0; j <= i; rowJ += ++j) {
      let rest = S[rowI + j];
      for (let k = 0; k < j; k++) rest -= L[rowI + k] * L[rowJ + k];
      if (j < i) L[rowI + j] = rest / L[rowJ + j];
      else if (rest + shift > 0) L[rowI + i] = Math.sqrt(rest + shift);
      else return false;
    }
  }
  return true;
}

/** An upper bound: the first that works of a few shifts, one of which is `allowed`. */
function semidefiniteShift(S: Float64Array, order: number, allowed: number): number {
  const L = new Float64Array(S.length);
  const shifts = [1e-4, 1e-2, 1, 1e2, 1e4].map((factor) => factor * allowed);
  return shifts.find((shift) => hasCholesky(S, order, shift, L)) ?? Infinity;
}

/** The entries of s are finite, and at most 1 in magnitude. */
export function shiftIntoCone(cone: Cone, s: Float64Array, allowed: number): number {
  switch (cone.type) {
    case "zero":
      return s.reduce((worst, entry) => Math.max(worst, Math.abs(entry)), 0);
    case "nonnegative":
      return s.reduce((worst, entry) => Math.max(worst, -entry), 0);
    case "second-order":
      return Math.max(0, norm(s.subarray(1)) - s[0]);
    case "rotated-second-order":
      // The larger root of 2(s₀ + t)(s₁ + t) = ‖(s₂, …)‖².
      return Math.max(0, (Math.hypot(s[0] - s[1], Math.SQRT2 * norm(s.subarray(2))) - s[0] - s[1]) / 2);
    case "semidefinite":
      return semidefiniteShift(s, cone.order, allowed);
    case "exponential":
      return bisect((u, v, w) => v > 0 && v * Math.exp(u / v) <= w, s, [-1, 1, 1]);
    case "dual-exponential":
      return bisect((u, v, w) => u < 0 && -u * Math.exp(v / u - 1) <= w, s, [-1, 1, 1]);
    case "power":
      return powerShift(s, cone.alpha, [1, 1]);
    case "dual-power":
      return powerShift(s, cone.alpha, [cone.alpha, 1 - cone.alpha]);
  }
}
