import { LimitError } from "@opt/core";
import type { Run } from "@opt/core/internal";
import type { Rational } from "@opt/linalg/exact";
import { abs, bitLength, lcm } from "@opt/linalg/exact/internal";
import type { ExactOutcome, RationalLp } from "../exact/types.js";
import { Halt } from "./halt.js";
import { StandardForm } from "./standard-form.js";
import { Subspace } from "./subspace.js";
import { ExactVector, range } from "./vector.js";

/** min ⟨c, x⟩ over x ∈ W + d, x ≥ 0. Its dual has s ∈ W^⊥ + c, s ≥ 0. */
export interface Program {
  W: Subspace;
  d: ExactVector;
  c: ExactVector;
}

export interface Pair {
  x: ExactVector;
  s: ExactVector;
}

/** A vector of W^⊥ with farkas ≥ 0 and ⟨d, farkas⟩ < 0. */
export interface Infeasible {
  farkas: ExactVector;
}

/** A vector of W with ray ≥ 0 and ⟨c, ray⟩ < 0. */
export interface DualInfeasible {
  ray: ExactVector;
}

export type Solution = Pair | Infeasible | (DualInfeasible & { x: ExactVector });

/** Of the matrix with whole entries whose kernel is W. */
export interface MatrixSizes {
  largestEntry: bigint;
  /** No subdeterminant has more binary digits (Hadamard). */
  determinantBits: number;
}

/** A tableau is dense, and a method holds several. */
const MOST_ENTRIES = 16_000_000;

/** Clears the denominators of each row of A. */
function wholeRows({ c, equations }: StandardForm): { rows: bigint[][]; factors: bigint[]; sizes: MatrixSizes } {
  const factors = equations.map(({ terms }) => terms.reduce((common, [, entry]) => lcm(common, entry.denominator), 1n));
  const sizes = { largestEntry: 1n, determinantBits: 0 };
  const rows = equations.map(({ terms }, i) => {
    const row = new Array<bigint>(c.length).fill(0n);
    let norm = 0n;
    for (const [j, { numerator, denominator }] of terms) {
      row[j] = numerator * (factors[i] / denominator);
      norm += abs(row[j]);
      if (abs(row[j]) > sizes.largestEntry) sizes.largestEntry = abs(row[j]);
    }
    sizes.determinantBits += bitLength(norm);
    return row;
  });
  return { rows, factors, sizes };
}

type Solver = (program: Program, sizes: MatrixSizes) => Solution;

function solveStandardForm(form: StandardForm, rowCount: number, poll: () => void, solve: Solver): ExactOutcome {
  const n = form.c.length;
  const { rows, factors, sizes } = wholeRows(form);
  // The kernel of (A I) is kept, since its complement holds the pairs (Aᵀy, y).
  const columns = new Set(range(0, n));
  const extended = Subspace.withIdentity(rows, n, poll).prefer(form.slacks).prefer(columns);
  const multipliers = (v: ExactVector): Rational[] => {
    const pair = extended.completeDual(v);
    return range(0, rowCount).map((i) => pair.at(n + i).multiply(factors[i]));
  };
  const b = ExactVector.from(form.equations.map(({ rhs }, i) => rhs.multiply(factors[i])));
  const d = extended.basicPoint(ExactVector.zero(n).concat(b));
  const contradiction = [...d.support].find((j) => j >= n);
  if (contradiction !== undefined) {
    const sum = extended.cocircuit(contradiction).times(d.at(contradiction));
    return { status: "infeasible", farkasRay: multipliers(sum) };
  }

  const c = ExactVector.from(form.c);
  const W = new Subspace(n, extended.restrict(columns).tableau, poll);
  const solution = solve({ W, d: d.slice(0, n), c }, sizes);
  const padding = ExactVector.zero(rows.length);
  if ("farkas" in solution) {
    return { status: "infeasible", farkasRay: multipliers(solution.farkas.negate().concat(padding)) };
  }
  const x = form.point(solution.x.toRationals());
  if ("ray" in solution) return { status: "unbounded", x, ray: form.direction(solution.ray.toRationals()) };
  return { status: "optimal", x, rowDuals: multipliers(c.minus(solution.s).concat(padding)) };
}

/** Gives `solve` the LP in the language of subspaces, and translates its answer back. */
export function solveInSubspace(lp: RationalLp, run: Run, solve: Solver): ExactOutcome {
  const form = new StandardForm(lp);
  const [m, n] = [form.equations.length, form.c.length];
  if (m * n > MOST_ENTRIES) {
    const need = `${run.method} needs a dense tableau of ${m} by ${n} entries, but its limit is ${MOST_ENTRIES}`;
    throw new LimitError(`${need}; use the default exact method, which is sparse`);
  }
  const poll = (): void => {
    if (run.outOfTime) throw new Halt("time-limit");
  };
  try {
    poll();
    return solveStandardForm(form, lp.A.rows, poll, solve);
  } catch (error) {
    if (error instanceof Halt) return { status: error.status, reason: error.reason };
    throw error;
  }
}
