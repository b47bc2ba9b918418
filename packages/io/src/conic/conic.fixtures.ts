import type { CanonicalProblem, Cone, Problem } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import fc from "fast-check";

export function listOf<T>(item: fc.Arbitrary<T>, length: number): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength: length, maxLength: length });
}

/** Gx + h. */
export function slacks({ G, h }: CanonicalProblem, x: number[]): number[] {
  return G && h ? Array.from(times(G, x), (value, i) => value + h[i]) : [];
}

/** By symmetric elimination, in which a zero pivot must have a zero column. */
function isSemidefinite(s: number[], order: number): boolean {
  const S = Array.from({ length: order }, (_, i) => s.slice((i * (i + 1)) / 2, ((i + 1) * (i + 2)) / 2));
  return S.every((row, p) => {
    if (row[p] < 1e-9) return row[p] > -1e-9 && S.slice(p + 1).every((below) => Math.abs(below[p]) < 1e-9);
    for (let i = p + 1; i < order; i++) for (let j = p + 1; j <= i; j++) S[i][j] -= (S[i][p] * S[j][p]) / row[p];
    return true;
  });
}

function isMember(cone: Cone, s: number[]): boolean {
  const squares = (from: number): number => s.slice(from).reduce((sum, value) => sum + value * value, 0);
  if (cone.type === "zero") return squares(0) === 0;
  if (cone.type === "nonnegative") return s.every((value) => value >= 0);
  if (cone.type === "second-order") return s[0] >= 0 && s[0] ** 2 >= squares(1);
  if (cone.type === "rotated-second-order") return s[0] >= 0 && s[1] >= 0 && 2 * s[0] * s[1] >= squares(2);
  if (cone.type === "semidefinite") return isSemidefinite(s, cone.order);
  throw new Error(`${cone.type} is not a symmetric cone`);
}

export function isFeasible(problem: CanonicalProblem, x: number[]): boolean {
  const { A, rowLower, rowUpper, lower, upper, cones = [] } = problem;
  const s = slacks(problem, x);
  return (
    x.every((value, j) => value >= lower[j] && value <= upper[j]) &&
    times(A, x).every((value, i) => value >= rowLower[i] && value <= rowUpper[i]) &&
    cones.every((cone) => isMember(cone, s.splice(0, coneSize(cone))))
  );
}

/** Problems in three free variables, with these cones and two rows aᵀx ≥ b. */
export function conicProblems(cones: fc.Arbitrary<Cone[]>, number: fc.Arbitrary<number>): fc.Arbitrary<Problem> {
  const entry = fc.oneof(fc.constant(0), number);
  return cones.chain((list) => {
    const rows = list.reduce((sum, cone) => sum + coneSize(cone), 0);
    return fc.record(
      {
        c: listOf(entry, 3),
        A: listOf(listOf(entry, 3), 2),
        rowLower: listOf(
          entry.filter((b) => Math.abs(b) < 1e20),
          2,
        ),
        G: listOf(listOf(entry, 3), rows),
        h: listOf(entry, rows),
        cones: fc.constant(list),
      },
      { noNullPrototype: true },
    );
  });
}
