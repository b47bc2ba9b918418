import type { CanonicalProblem } from "@opt/core";
import { type Claim, judge, toCanonical } from "@opt/core/internal";
import { times } from "@opt/linalg/internal";
import fc from "fast-check";
import { assert, describe, expect, test } from "vitest";
import { extract, gather, type Remainder } from "./extract.js";
import { solveWithHighs, undoClaim } from "./highs.fixtures.js";
import { Dice, inverse, type Planted, plant, product, rescale } from "./planted.fixtures.js";
import { reduce } from "./reduce.js";
import { applyReductions } from "./schedule.js";
import { directionError } from "./undo.js";
import { Workspace } from "./workspace.js";

const RUNS = 400;

type Solver = (reduced: CanonicalProblem) => Claim | undefined;

function forSeeds(check: (dice: Dice) => void): void {
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => check(new Dice(seed)));
  fc.assert(property, { seed: 1, numRuns: RUNS });
}

const simplex: Solver = (reduced) => solveWithHighs(reduced, "simplex");

/** A case in which the solver fails on the reduced problem itself is discarded. */
function expectStatus(problem: CanonicalProblem, status: Planted, solve: Solver): void {
  const untouched = structuredClone(problem);
  const presolved = reduce(problem);
  if (presolved.status === "no-optimum") {
    expect(status).not.toBe("optimal");
    expect(directionError(problem, presolved.ray)).toBeLessThan(1e-6);
  } else if (presolved.status === "infeasible") {
    expect(status).toBe("infeasible");
    expect(judge(problem, presolved, 1e-8).failures).toEqual([]);
  } else {
    expect(toCanonical(presolved.problem)).toEqual(presolved.problem);
    const claim = solve(presolved.problem);
    fc.pre(claim !== undefined);
    const reduced = judge(presolved.problem, claim, 1e-9);
    fc.pre(reduced.failures.length === 0);
    expect(claim.status).toBe(status);
    const undone = undoClaim(presolved, claim);
    const original = judge(problem, undone, 1e-8);
    expect(original.failures).toEqual([]);
    if (undone.status === "optimal") {
      const terms = product(problem.c, undone.point.x).reduce((sum, term) => sum + Math.abs(term), 0);
      expect(Math.abs(Number(original.objective) - Number(reduced.objective))).toBeLessThan(1e-6 + 1e-14 * terms);
    }
  }
  expect(problem).toEqual(untouched);
}

function remainderOf(problem: CanonicalProblem): Remainder {
  const work = new Workspace(problem);
  applyReductions(work, () => false);
  return extract(work);
}

/** Solves in the units that the problem had before it was rescaled, since HiGHS drops tiny coefficients. */
function inPlainUnits(problem: CanonicalProblem, rowUnits: Float64Array, columnUnits: Float64Array): Solver {
  const kept = remainderOf(problem);
  const rows = inverse(gather(rowUnits, kept.rows));
  const columns = inverse(gather(columnUnits, kept.columns));
  return (reduced) => {
    const claim = simplex(rescale(reduced, rows, columns));
    if (!claim) return undefined;
    if (claim.status === "infeasible") return { ...claim, farkasRay: { rows: product(claim.farkasRay.rows, rows) } };
    if (claim.status === "unbounded")
      return { ...claim, x: product(claim.x, columns), ray: product(claim.ray, columns) };
    const x = product(claim.point.x, columns);
    const rowDuals = product(claim.point.rowDuals, rows);
    return { ...claim, point: { x, rowDuals, reducedCosts: product(claim.point.reducedCosts, inverse(columns)) } };
  };
}

describe.each(["optimal", "infeasible", "unbounded"] as const)("a planted %s LP keeps its answer", (status) => {
  test("at a vertex", () => forSeeds((dice) => expectStatus(plant(dice, status), status, simplex)));

  test("with bounds of 1e10", () => forSeeds((dice) => expectStatus(plant(dice, status, 1e10), status, simplex)));

  test("in units from 1e-6 to 1e6", () =>
    forSeeds((dice) => {
      const plain = plant(dice, status);
      const unit = (): number => 10 ** (12 * dice.next() - 6);
      const [rows, columns] = [plain.rowLower.map(unit), plain.lower.map(unit)];
      const problem = rescale(plain, rows, columns);
      expectStatus(problem, status, inPlainUnits(problem, rows, columns));
    }));
});

test("an interior answer with an error in every entry is undone", () =>
  forSeeds((dice) => {
    const blur = (vector: Float64Array): Float64Array => vector.map((value) => value + 1e-10 * (dice.next() - 0.5));
    expectStatus(plant(dice, "optimal"), "optimal", (reduced) => {
      const claim = solveWithHighs(reduced, "ipm");
      if (claim?.status !== "optimal") return undefined;
      const { x, rowDuals, reducedCosts } = claim.point;
      return { ...claim, point: { x: blur(x), rowDuals: blur(rowDuals), reducedCosts: blur(reducedCosts) } };
    });
  }));

/** Solves a QP whose curved columns are known to be optimal at `x`, by the LP of its gradient there. */
function knowing(problem: CanonicalProblem, x: Float64Array, isCurved: (j: number) => boolean): Solver {
  const { columns } = remainderOf(problem);
  const known = gather(x, columns);
  return ({ Q, ...reduced }) => {
    const slope = Q && times(Q, known);
    const tangent = { ...reduced, c: reduced.c.map((cost, j) => cost + (slope?.[j] ?? 0)) };
    const pin = (bound: number, j: number): number => (isCurved(columns[j]) ? known[j] : bound);
    const dual = simplex(tangent);
    const primal = simplex({ ...tangent, lower: reduced.lower.map(pin), upper: reduced.upper.map(pin) });
    assert(dual?.status === "optimal" && primal?.status === "optimal");
    return { ...dual, point: { ...dual.point, x: primal.point.x } };
  };
}

test("a QP keeps its optimum", () =>
  forSeeds((dice) => {
    // The term ½(vᵀx − vᵀx*)² leaves the LP's optimum x* optimal.
    const linear = plant(dice, "optimal");
    const claim = simplex(linear);
    assert(claim?.status === "optimal");
    const { x } = claim.point;
    const v = Array.from(x, () => dice.pick([0, 0, 0, 1, -2]));
    const Q = v.map((a) => v.map((b) => (linear.sense === "maximize" ? -a * b : a * b)));
    const c = linear.c.map((cost, j) => Q[j].reduce((sum, q, k) => sum - q * x[k], cost));
    const problem = toCanonical({ ...linear, c, Q });
    expectStatus(
      problem,
      "optimal",
      knowing(problem, x, (j) => v[j] !== 0),
    );
  }));

test.each(["infeasible", "unbounded"] as const)("the ray of an %s LP is undone despite errors in it", (status) =>
  forSeeds((dice) => {
    const blur = (vector: Float64Array): Float64Array => vector.map((value) => value * (1 + 1e-11 * dice.next()));
    expectStatus(plant(dice, status), status, (reduced) => {
      const claim = simplex(reduced);
      if (claim?.status === "infeasible") return { ...claim, farkasRay: { rows: blur(claim.farkasRay.rows) } };
      return claim?.status === "unbounded" ? { ...claim, ray: blur(claim.ray) } : claim;
    });
  }),
);

test("any point is undone to the same finite point within the bounds, each time", () =>
  forSeeds((dice) => {
    const problem = plant(dice, "optimal");
    const presolved = reduce(problem);
    assert(presolved.status === "reduced");
    const { c, rowLower } = presolved.problem;
    const wild = (): number => 1e3 * (dice.next() - 0.5);
    const point = { x: c.map(wild), rowDuals: rowLower.map(wild), reducedCosts: c.map(wild) };
    const { x, rowDuals, reducedCosts } = presolved.undoPoint(point);
    expect([...x, ...rowDuals, ...reducedCosts].every(Number.isFinite)).toBe(true);
    expect(x.every((value, j) => value >= problem.lower[j] && value <= problem.upper[j])).toBe(true);
    expect(presolved.undoPoint(point)).toEqual({ x, rowDuals, reducedCosts });
  }));
