// Xiong and Freund's condition numbers of a linear program, in the space of pairs w = (x, s) of its standard form.
// Two of them maximise a convex function over a polytope, which takes a look at every vertex.
import { InputError, LimitError, type Problem, UnsupportedError } from "@opt/core";
import { toCanonical } from "@opt/core/internal";
import { pivotedQr, symmetricEigen } from "@opt/linalg";
import { requireKnownKeys, requireNumber, times } from "@opt/linalg/internal";
import { asMinimisation } from "@opt/presolve/internal";
import { translate } from "../form/conic.js";
import type { Form } from "../form/form.js";
import { standardise } from "../form/standard.js";
import { solvePdhg } from "../solve.js";
import { dot, type Halfspace, vertices } from "./vertices.js";

const MOST_VARIABLES = 8;

export interface LevelSetMeasures {
  /** κ: the greatest positive singular value of A over the least. */
  conditionNumber: number;
  /** δ̄: the least duality gap of a vertex that is not optimal, or Infinity if all are. */
  secondBestGap: number;
  /** δ. The next three measure the feasible pairs whose gap is at most this. */
  gap: number;
  /** D. */
  diameter: number;
  /** r: the furthest that such a pair gets from the boundary of the orthant. */
  conicRadius: number;
  /** The furthest that such a pair gets from the optimal ones. */
  hausdorffDistance: number;
}

/**
 * The pairs with Ax = b and s = c − Aᵀy, in orthonormal coordinates u. Each entry of w, and the gap, is affine in u.
 */
function parametrise({ K, c, rowLower: b }: Form): { entries: Halfspace[]; gap: Halfspace; conditionNumber: number } {
  const columns = Array.from(c, (_, j) =>
    times(
      K,
      c.map((_, k) => Number(j === k)),
    ),
  );
  const qr = pivotedQr(columns);
  const [range, kernel] = [qr.range(), qr.complement()];
  const rows = Array.from(b, (_, i) => columns.map((column) => column[i]));
  const origin = pivotedQr(rows).solve(b);
  if (rows.some((row, i) => Math.abs(dot(row, origin) - b[i]) > 1e-9 * (1 + Math.hypot(...b)))) {
    throw new InputError("problem", "has equations that contradict each other");
  }
  const zeros = (basis: Float64Array[]): number[] => basis.map(() => 0);
  const { values } = symmetricEigen(
    columns.map((a) => columns.map((other) => dot(a, other))),
    { vectors: false },
  );
  return {
    entries: [
      ...Array.from(origin, (constant, j) => ({ constant, normal: [...kernel.map((v) => v[j]), ...zeros(range)] })),
      ...Array.from(c, (constant, j) => ({ constant, normal: [...zeros(kernel), ...range.map((v) => v[j])] })),
    ],
    gap: { constant: dot(origin, c), normal: [...kernel.map((v) => dot(v, c)), ...range.map((v) => dot(v, origin))] },
    conditionNumber: Math.sqrt(values[c.length - 1] / values[kernel.length]),
  };
}

const distance = (a: number[], b: number[]): number => Math.hypot(...a.map((entry, k) => entry - b[k]));
const greatest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), -Infinity);

function distinct(points: number[][]): number[][] {
  const kept: number[][] = [];
  for (const u of points) if (kept.every((v) => distance(u, v) > 1e-11 * Math.hypot(...u))) kept.push(u);
  return kept;
}

function distanceToHull(u: number[], corners: number[][]): number {
  const arms = corners.map((corner) => corner.map((entry, k) => entry - u[k]));
  if (arms.length === 1) return Math.hypot(...arms[0]);
  const Q = arms.map((a) => arms.map((b) => dot(a, b)));
  const problem = { Q, c: arms.map(() => 0), A: [arms.map(() => 1)], rowLower: 1, rowUpper: 1, lower: 0 };
  const { x } = solvePdhg(problem, { tolerance: 1e-12, maxIterations: 1e5 });
  return Math.hypot(
    ...u.map((_, k) =>
      dot(
        x,
        arms.map((arm) => arm[k]),
      ),
    ),
  );
}

function toStandardForm(input: Problem): Form {
  const problem = toCanonical(input);
  if (problem.Q || problem.cones || problem.integer) {
    throw new UnsupportedError("level-set measures", "level-set measures are for linear programs without integers");
  }
  const { form } = standardise(translate(problem.sense === "maximize" ? asMinimisation(problem).problem : problem));
  if (form.K.columns > MOST_VARIABLES) {
    const size = `the standard form has ${form.K.columns} variables with its slacks`;
    throw new LimitError(`${size}, but level-set measures visit every vertex, and take at most ${MOST_VARIABLES}`);
  }
  if (form.K.values.length === 0) throw new InputError("problem", "must have a constraint");
  return form;
}

/**
 * The measures that bound the work of `rpdhg` on a tiny linear program: it grows with κ·D/r. They are taken at
 * `options.gap`, or by default at the second-best gap, where linear convergence sets in.
 */
export function levelSetMeasures(problem: Problem, options: { gap?: number } = {}): LevelSetMeasures {
  requireKnownKeys(options, "options", ["gap"]);
  const { entries, gap: gapOf, conditionNumber } = parametrise(toStandardForm(problem));
  const corners = distinct(vertices(entries));
  const gaps = corners.map((u) => {
    const gap = dot(gapOf.normal, u) + gapOf.constant;
    return gap > 1e-12 * (Math.abs(gapOf.constant) + Math.hypot(...gapOf.normal) * Math.hypot(...u)) ? gap : 0;
  });
  const secondBestGap = Math.min(...gaps.filter(Boolean));
  const wanted = secondBestGap < Infinity ? "a positive number" : "given, since every vertex is optimal";
  const gap = requireNumber(options.gap ?? secondBestGap, "options.gap", wanted, (x) => x > 0 && x < Infinity);

  const level = { normal: gapOf.normal.map((entry) => -entry), constant: gap - gapOf.constant };
  const withRadius = (side: Halfspace): Halfspace => ({ ...side, normal: [...side.normal, side === level ? 0 : -1] });
  const conicRadius = greatest(vertices([...entries, level].map(withRadius)).map((u) => u[u.length - 1]));
  const levelSet = distinct(vertices([...entries, level]));
  if (!(conicRadius > 1e-12 * greatest(levelSet.map((u) => Math.hypot(...u)))) || levelSet.length === 0) {
    throw new InputError(
      "problem",
      "and its dual must be strictly feasible in standard form, so no variable may be free",
    );
  }
  const optima = corners.filter((_, k) => gaps[k] === 0);
  return {
    conditionNumber,
    secondBestGap,
    gap,
    diameter: greatest(levelSet.map((u) => greatest(levelSet.map((v) => distance(u, v))))),
    conicRadius,
    hausdorffDistance: greatest(levelSet.map((u) => distanceToHull(u, optima))),
  };
}
