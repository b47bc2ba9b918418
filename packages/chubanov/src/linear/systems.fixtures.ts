import { Rational, type RationalInput, solveRational } from "@opt/linalg/exact";
import { overCommonDenominator } from "@opt/linalg/exact/internal";
import { expect } from "vitest";
import { toEquations, toStandardForm } from "./exact/standard-form.js";
import type { System } from "./exact/system.js";
import { Flat } from "./geometry/flat.js";
import { eliminate } from "./geometry/tableau.js";
import type { NonnegativeSolution } from "./types.js";
import { Work } from "./work.js";

export interface Equations {
  A: RationalInput[][];
  b: RationalInput[];
}

export const exactly = (values: readonly RationalInput[]): Rational[] => values.map((value) => Rational.from(value));
export const sum = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => a + b, 0);

export function systemOf({ A, b }: Equations, c?: number[]): System {
  return toStandardForm({ ...toEquations(A, b), ...(c && { c: exactly(c) }) }).system;
}

/** Runs `use` on the flat of a consistent system in the box [0, size]ⁿ. */
export function onFlat<T>(equations: Equations, size: number, use: (flat: Flat) => T): T {
  const system = systemOf(equations);
  const [weights, work] = [system.units.map(() => size), Work.from({})];
  const tableau = eliminate(system, weights, work);
  if (!tableau) throw new Error("the equations are inconsistent");
  return Flat.with(tableau, weights, work, use);
}

/** Mx, without a long gcd for each term. */
function times(M: RationalInput[][], x: Rational[]): Rational[] {
  const { numerators, denominator } = overCommonDenominator(x);
  return M.map((row) => {
    const whole = overCommonDenominator(exactly(row));
    const total = whole.numerators.reduce((sum, entry, j) => sum + entry * numerators[j], 0n);
    return Rational.of(total, denominator * whole.denominator);
  });
}

export function expectSolution({ A, b }: Equations, x: Rational[], upper?: RationalInput): void {
  expect(times(A, x)).toEqual(exactly(b));
  expect(x.every((entry) => entry.sign >= 0 && (upper === undefined || entry.compare(upper) <= 0))).toBe(true);
}

/** Checks either answer from the definitions. */
export function expectProof(equations: Equations, result: NonnegativeSolution, upper?: RationalInput): void {
  const { A, b } = equations;
  if (result.status === "feasible") expectSolution(equations, result.x, upper);
  else if (result.status === "infeasible") {
    const y = result.farkasRay;
    const transposed = A[0].map((_, j) => A.map((row) => row[j]));
    const rising = times(transposed, y).filter(({ sign }) => sign > 0);
    if (upper === undefined) expect(rising).toEqual([]);
    const [most] = times([rising.map(() => upper ?? 0)], rising);
    expect(times([b], y)[0].compare(most)).toBe(1);
  } else expect.unreachable(result.status);
}

/** The basic feasible solutions of a small system of full row rank. */
export function vertices({ A, b }: Equations): number[][] {
  const n = A[0].length;
  return Array.from({ length: 2 ** n }, (_, mask) => [...A[0].keys()].filter((j) => (mask >> j) & 1))
    .filter((basis) => basis.length === A.length)
    .flatMap((basis) => {
      try {
        const B = A.map((row) => basis.map((j) => row[j]));
        const values = solveRational(B, b).map((value) => value.toNumber());
        return values.every((value) => value >= 0) ? [A[0].map((_, j) => values[basis.indexOf(j)] ?? 0)] : [];
      } catch {
        return [];
      }
    });
}
