import { LimitError } from "@opt/core";
import { Rational, type RationalInput } from "@opt/linalg/exact";
import { abs, gcd } from "@opt/linalg/exact/internal";
import { requireCount, requireKnownKeys, requireList } from "@opt/linalg/internal";
import { Subspace } from "../subspace/subspace.js";
import { ExactVector, range } from "../subspace/vector.js";

/** A circuit is a nonzero solution of Ax = 0 with minimal support, here in whole numbers with no common factor. */
export interface CircuitImbalance {
  /** κ: the largest ratio of two nonzero entries of a circuit. It is 1 if there is none. */
  kappa: Rational;
  /** κ̄: the largest entry of a circuit. */
  largestEntry: bigint;
  /** A circuit that attains κ. Absent if the columns are independent. */
  circuit?: bigint[];
  /** The number of bases of A, all of which were visited. */
  bases: number;
}

export interface ImbalanceOptions {
  /** A matrix with more bases is refused with a `LimitError`. Default: a million. */
  maxBases?: number;
}

/** Pivots W through each of its bases once. Every coordinate in turn is put in the basis, and then kept out. */
function visitBases(W: Subspace, visit: () => void): void {
  const { basic, nonbasic, rows } = W.tableau;
  const order = [...W.ground].sort((a, b) => a - b);
  const branch = (depth: number): void => {
    // A coordinate that no later one can replace has only one branch, which is this loop.
    for (const j of order.slice(depth)) {
      const exchange = (): [number, number] | undefined => {
        const [i, k] = [basic.indexOf(j), nonbasic.indexOf(j)];
        const r = i >= 0 ? i : basic.findIndex((other, h) => other > j && rows[h][k] !== 0n);
        const q = k >= 0 ? k : nonbasic.findIndex((other, h) => other > j && rows[i][h] !== 0n);
        return r >= 0 && q >= 0 ? [r, q] : undefined;
      };
      depth++;
      if (!exchange()) continue;
      if (nonbasic.includes(j)) W.pivot(...(exchange() as [number, number]));
      branch(depth);
      W.pivot(...(exchange() as [number, number]));
    }
    visit();
  };
  branch(0);
}

/** Every circuit is a column of some tableau. */
export function imbalanceOf(W: Subspace, maxBases = Infinity): CircuitImbalance {
  const found: CircuitImbalance = { kappa: Rational.ONE, largestEntry: 1n, bases: 0 };
  visitBases(W, () => {
    if (++found.bases > maxBases) {
      const cause = `the matrix has more than ${maxBases} bases, and its circuit imbalance needs a visit to each`;
      throw new LimitError(`${cause}; raise options.maxBases or take a smaller matrix`);
    }
    const { basic, nonbasic, determinant } = W.tableau;
    const rows = basic.map((_, i) => W.row(i));
    for (const [k, j] of nonbasic.entries()) {
      const sizes = [determinant, ...rows.map((row) => abs(row[k])).filter(Boolean)];
      let [least, most] = [determinant, determinant];
      for (const size of sizes) {
        if (size < least) least = size;
        if (size > most) most = size;
      }
      if (most > found.largestEntry) {
        const reduced = most / sizes.reduce((a, b) => gcd(a, b));
        if (reduced > found.largestEntry) found.largestEntry = reduced;
      }
      if (found.circuit && most * found.kappa.denominator <= least * found.kappa.numerator) continue;
      found.kappa = Rational.of(most, least);
      found.circuit = [...W.circuit(j).numerators];
    }
  });
  return found;
}

export function kernelOf(rows: readonly (readonly Rational[])[], columns: number): Subspace {
  const whole = rows.map((row) => [...ExactVector.from(row).numerators]);
  const { tableau } = Subspace.withIdentity(whole, columns).restrict(new Set(range(0, columns)));
  return new Subspace(columns, tableau);
}

/** The circuit imbalance of a small matrix, given by rows, exactly. The work grows with its number of bases. */
export function circuitImbalance(
  A: ArrayLike<ArrayLike<RationalInput>>,
  options: ImbalanceOptions = {},
): CircuitImbalance {
  requireKnownKeys(options, "options", ["maxBases"]);
  const { maxBases = 1_000_000 } = options;
  if (maxBases !== Infinity) requireCount(maxBases, "options.maxBases", 1);
  const given = Array.from(requireList(A, "A"));
  const columns = given.length === 0 ? 0 : requireList(given[0], "A[0]").length;
  const rows = given.map((row, i) =>
    Array.from(requireList(row, `A[${i}]`, columns), (entry, j) =>
      Rational.from(entry as RationalInput, `A[${i}][${j}]`),
    ),
  );
  return imbalanceOf(kernelOf(rows, columns), maxBases);
}
