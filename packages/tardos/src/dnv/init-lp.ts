// The paper's Init-LP, which has an optimum whatever W, d and c are. Its coordinates are x, x̲ and x̄, in turn:
//
//   min ⟨c, x − x̲⟩ + penalty·⟨1, x̲⟩   with   x − x̲ ∈ W + d,   x − ½x̲ + x̄ = bound·1,   x, x̲, x̄ ≥ 0.
import { Rational } from "@opt/linalg/exact";
import { twoPhaseSimplex } from "../msd/dantzig.js";
import { Halt } from "../subspace/halt.js";
import type { Pair, Program } from "../subspace/program.js";
import { Subspace } from "../subspace/subspace.js";
import { ExactVector } from "../subspace/vector.js";
import type { Attempt } from "./attempt.js";
import { GuessFailed } from "./guess.js";
import { refine } from "./refine.js";

/** The paper's M_P and M_D. */
export interface BigNumbers {
  penalty: Rational;
  bound: Rational;
}

/** The kernel of (21), with the basis x_B and x̄. The others are in the order x_N, x̲_N, x̲_B. */
export function extend(W: Subspace): Subspace {
  const { basic, nonbasic, rows, scales, determinant } = W.tableau;
  const shifted = (names: number[], blocks: number): number[] => names.map((j) => j + blocks * W.size);
  const unit = (names: number[], at: number, value: bigint): bigint[] => names.map((_, k) => (k === at ? value : 0n));
  const times = (row: bigint[], factor: bigint): bigint[] => row.map((entry) => entry && entry * factor);
  const equations = rows.map((row, i) => row.concat(times(row, -1n), unit(basic, i, -scales[i])));
  const basicBoxes = rows.map((row, i) => times(row, -2n).concat(times(row, 2n), unit(basic, i, scales[i])));
  const otherBoxes = nonbasic.map((_, k) => unit(nonbasic, k, 2n).concat(unit(nonbasic, k, -1n), unit(basic, 0, 0n)));
  const tableau = {
    basic: [...basic, ...shifted(basic, 2), ...shifted(nonbasic, 2)],
    nonbasic: [...nonbasic, ...shifted(nonbasic, 1), ...shifted(basic, 1)],
    rows: [...equations, ...basicBoxes, ...otherBoxes],
    scales: [...scales, ...times(scales, 2n), ...nonbasic.map(() => 2n)],
    determinant: determinant << BigInt(W.ground.size),
  };
  return new Subspace(3 * W.size, tableau, W.poll);
}

/** The point (22), which is strictly feasible on both sides. */
export function centralStart({ W, d, c }: Program, { penalty, bound }: BigNumbers): Pair {
  const [x, s] = [bound, penalty].map((big) => ExactVector.constant(W.size, W.ground, big.multiply("2/3")));
  return {
    x: x.plus(d).concat(x).concat(x.minus(d)),
    s: s.concat(s.minus(c, Rational.of(1n, 2n))).concat(s.minus(c)),
  };
}

/** Solves Init-LP ever more finely, until `conclude` makes something of x − x̲ ∈ W + d and s − s̄ ∈ W^⊥ + c. */
export function solveInitLp<T>(
  program: Program,
  numbers: BigNumbers,
  { solver, rescue }: Attempt,
  conclude: (pair: Pair) => T | undefined,
): T {
  const n = program.W.size;
  const read = ({ x, s }: Pair): T | undefined =>
    conclude({ x: x.slice(0, n).minus(x.slice(n, 2 * n)), s: s.slice(0, n).minus(s.slice(2 * n, 3 * n)) });
  const W = extend(program.W);
  const { x, s } = centralStart(program, numbers);
  const refined = refine(W, { x, s, primal: x.exponent, dual: s.exponent }, solver, read);
  if (refined !== undefined) return refined;
  if (!rescue) throw new Halt("numerical-error", "the oracle's answers do not reduce the error of a subproblem");
  const exact = read(twoPhaseSimplex({ W, d: x, c: s }, { free: new Set(), onPivot: W.poll }) as Pair);
  if (exact === undefined) throw new GuessFailed();
  return exact;
}
