// Whether a vector lies in a cone once each entry may move by ε times its own magnitude. This shares nothing with the
// solvers' cone arithmetic.
import type { Cone } from "@opt/cones";
import { coneSize } from "@opt/cones/internal";
import type { Worst } from "./products.js";

/** Violations are resolved between these two, to within a factor of about 1.3. */
const LEAST = 2 ** -49;
const MOST = 4;
const BISECTIONS = 7;

/** s is the vector and m its magnitudes, both from index `at` on. */
interface Block {
  s: Float64Array;
  m: Float64Array;
  at: number;
}

const raised = ({ s, m, at }: Block, i: number, slack: number): number => s[at + i] + slack * m[at + i];
const shrunk = ({ s, m, at }: Block, i: number, slack: number): number =>
  Math.max(0, Math.abs(s[at + i]) - slack * m[at + i]);

function tailNorm(block: Block, from: number, size: number, slack: number): number {
  let largest = 0;
  for (let i = from; i < size; i++) largest = Math.max(largest, shrunk(block, i, slack));
  let squares = 0;
  for (let i = from; i < size && largest > 0; i++) squares += (shrunk(block, i, slack) / largest) ** 2;
  return largest * Math.sqrt(squares);
}

/** Whether x ≤ y·log(z/y) for some y in [yLow, yHigh]. The right side peaks at y = z/e. */
function underLogarithm(x: number, yLow: number, yHigh: number, z: number): boolean {
  if (!(yHigh >= 0 && z >= 0)) return false;
  const y = Math.min(yHigh, Math.max(yLow, z / Math.E));
  return y === 0 ? x <= 0 : x <= y * (Math.log(z) - Math.log(y));
}

/** By a Cholesky factorisation, with each diagonal entry raised by `slack` times the largest magnitude in its row. */
function isSemidefinite({ s, m, at }: Block, order: number, slack: number): boolean {
  const L = s.slice(at, at + (order * (order + 1)) / 2);
  const largest = new Float64Array(order);
  const roots = new Float64Array(order);
  for (let i = 0; i < order; i++) roots[i] = Math.sqrt(m[at + (i * (i + 3)) / 2]);
  for (let i = 0, k = at; i < order; i++) {
    for (let j = 0; j <= i; j++, k++) {
      if (roots[i] === 0 || roots[j] === 0) {
        // A diagonal entry that cannot move is zero, and then so must its row be.
        if (Math.abs(s[k]) > slack * m[k]) return false;
        L[k - at] = 0;
        continue;
      }
      // An entry is shared out between its row and column in the ratio of their sizes, so a large one excuses no small
      // one.
      const ratio = roots[i] / roots[j];
      largest[i] = Math.max(largest[i], m[k] * ratio);
      largest[j] = Math.max(largest[j], m[k] / ratio);
    }
  }
  for (let i = 0, row = 0; i < order; row += ++i) {
    L[row + i] += slack * largest[i];
    let first = 0;
    while (first < i && L[row + first] === 0) first++;
    for (let j = first, above = (j * (j + 1)) / 2; j <= i; above += ++j) {
      let [even, odd, k] = [0, 0, first];
      for (; k + 1 < j; k += 2) {
        even += L[row + k] * L[above + k];
        odd += L[row + k + 1] * L[above + k + 1];
      }
      const left = L[row + j] - even - odd - (k < j ? L[row + k] * L[above + k] : 0);
      if (j === i && !(left >= 0)) return false;
      L[row + j] = j === i ? Math.sqrt(left) : left === 0 ? 0 : left / L[above + j];
    }
  }
  return true;
}

function contains(cone: Cone, block: Block, slack: number): boolean {
  const up = (i: number): number => raised(block, i, slack);
  const down = (i: number): number => raised(block, i, -slack);
  switch (cone.type) {
    case "zero":
      return tailNorm(block, 0, cone.size, slack) === 0;
    case "nonnegative":
      for (let i = 0; i < cone.size; i++) if (!(up(i) >= 0)) return false;
      return true;
    case "second-order":
      return up(0) >= tailNorm(block, 1, cone.size, slack);
    case "rotated-second-order":
      return Math.sqrt(2 * up(0)) * Math.sqrt(up(1)) >= tailNorm(block, 2, cone.size, slack);
    case "semidefinite":
      return isSemidefinite(block, cone.order, slack);
    case "exponential":
      return underLogarithm(down(0), down(1), up(1), up(2));
    case "dual-exponential":
      return underLogarithm(-up(1), -up(0), -down(0), Math.E * up(2));
    default: {
      const { alpha } = cone;
      const [x, y] = cone.type === "power" ? [up(0), up(1)] : [up(0) / alpha, up(1) / (1 - alpha)];
      return x ** alpha * y ** (1 - alpha) >= shrunk(block, 2, slack);
    }
  }
}

/**
 * Raises `worst` to `weight` times the least ε that puts each block of s in its cone, where an entry may move by ε
 * times its magnitude.
 */
export function noteCones(
  worst: Worst,
  cones: readonly (Cone | { type: "free"; size: number })[],
  s: Float64Array,
  m: Float64Array,
  weight = 1,
): void {
  const block = { s, m, at: 0 };
  for (const [index, cone] of cones.entries()) {
    let low = Math.max(LEAST, worst.value / weight);
    if (cone.type !== "free" && low < MOST && !contains(cone, block, low)) {
      let high = MOST;
      for (let step = 0; step < BISECTIONS; step++) {
        const middle = Math.sqrt(low * high);
        if (contains(cone, block, middle)) high = middle;
        else low = middle;
      }
      worst.note(high * weight, 1, "cone", index);
    }
    block.at += cone.type === "free" ? cone.size : coneSize(cone);
  }
}
