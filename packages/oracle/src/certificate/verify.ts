// The checker. It shares the reading of input with the methods, and none of their arithmetic.

import { InputError } from "@opt/core";
import { ALLOWANCE, STATUSES } from "@opt/core/internal";
import { describe, isRecord, requireNumber, requireOneOf, toFiniteVector } from "@opt/linalg/internal";
import { type Instance, toCuts, toInstance } from "../input.js";
import type { AsyncOracleProblem, OracleCut, OracleResult, SparseOracleCut } from "../types.js";

/** What the checker needs of a result. */
export interface OracleClaim extends Pick<OracleResult, "status" | "objective" | "bound" | "tolerance"> {
  x?: ArrayLike<number> | undefined;
  cuts: readonly OracleCut[];
  multipliers: ArrayLike<number>;
}

export interface OracleVerification {
  ok: boolean;
  /** What is wrong, in sentences. */
  failures: string[];
  /** Recomputed from the cuts and multipliers. */
  bound: number;
  /** The relative gap between that bound and the objective at x. */
  gap: number;
}

/** The share of the magnitudes of a sum's terms that may be rounding. It counts against the claim. */
const ROUNDING = 2 * Number.EPSILON;
/** Allowed in a known constraint, and between a stated number and the recomputed one, as a share of their sizes. */
const AGREEMENT = 1e-9;

function length(v: ArrayLike<number>): number {
  return Array.from(v).reduce((total, entry) => Math.hypot(total, entry), 0);
}

/** An upper bound on ⟨c, x⟩ from the multipliers. */
function combine(
  { radius, nonnegative }: Instance,
  c: Float64Array,
  cuts: readonly SparseOracleCut[],
  y: Float64Array,
): number {
  const combined = new Float64Array(c.length);
  let level = 0;
  let terms = 0;
  for (const [i, { index, a, b }] of cuts.entries()) {
    if (y[i] === 0) continue;
    for (const [k, j] of index.entries()) combined[j] += y[i] * a[k];
    level += y[i] * b;
    terms += Math.abs(y[i]) * (Math.abs(b) + radius * length(a));
  }
  const uncovered = c.map((cost, j) => (nonnegative && combined[j] > cost ? 0 : cost - combined[j]));
  return level + radius * length(uncovered) + ROUNDING * terms;
}

function faultsOfPoint({ c, sign, cuts, nonnegative }: Instance, x: Float64Array, objective: number): string[] {
  const failures: string[] = [];
  const terms = c.map((cost, j) => sign * cost * x[j]);
  const value = terms.reduce((sum, term) => sum + term, 0);
  if (!(Math.abs(value - objective) <= AGREEMENT * length(terms))) {
    failures.push(`the objective at x is ${value}, not ${objective}`);
  }
  const negative = nonnegative ? x.findIndex((entry) => entry < 0) : -1;
  if (negative >= 0) failures.push(`x[${negative}] is negative`);
  const violated = cuts.findIndex(({ index, a, b }) => {
    const products = a.map((entry, k) => entry * x[index[k]]);
    return products.reduce((sum, term) => sum + term, -b) > AGREEMENT * (Math.abs(b) + length(products));
  });
  if (violated >= 0) failures.push(`x violates problem.cuts[${violated}]`);
  return failures;
}

export function judgeClaim(instance: Instance, claim: OracleClaim): OracleVerification {
  if (!isRecord(claim)) throw new InputError("result", `must be an object, got ${describe(claim)}`);
  const { c, sign, radius } = instance;
  const status = requireOneOf(claim.status, "result.status", STATUSES);
  const cuts = toCuts(claim.cuts, "result.cuts", c.length);
  const y = toFiniteVector(claim.multipliers, "result.multipliers", cuts.length);
  const failures: string[] = [];
  const negative = y.findIndex((multiplier) => multiplier < 0);
  if (negative >= 0) failures.push(`multipliers[${negative}] is negative`);

  if (status === "infeasible") {
    const value = combine(instance, new Float64Array(c.length), cuts, y);
    if (!(value < 0)) failures.push(`the cuts do not combine into a contradiction, but into 0 ≤ ${value}`);
    return { ok: failures.length === 0, failures, bound: -sign * Infinity, gap: Infinity };
  }

  const tolerance = requireNumber(claim.tolerance, "result.tolerance", "from 0 to 1e-2", (t) => t >= 0 && t <= 1e-2);
  const stated = sign * requireNumber(claim.bound, "result.bound", "a number", (bound) => !Number.isNaN(bound));
  const bound = combine(instance, c, cuts, y);
  const leeway = AGREEMENT * Math.abs(bound) + 4 * ROUNDING * radius * length(c);
  if (!(Number.isFinite(bound) && bound <= stated + leeway)) {
    failures.push(`the cuts prove the bound ${sign * bound}, not ${claim.bound}`);
  }
  let gap = Infinity;
  if (claim.x !== undefined) {
    const x = toFiniteVector(claim.x, "result.x", c.length);
    failures.push(...faultsOfPoint(instance, x, claim.objective));
    const value = c.reduce((sum, cost, j) => sum + cost * x[j], 0);
    const size = Math.max(Math.abs(bound), Math.abs(value), Math.min(1, radius * length(c)));
    gap = bound === value ? 0 : Math.abs(bound - value) / size;
    if (value > bound && gap > ALLOWANCE * tolerance) {
      failures.push("x beats the bound, so a cut is invalid, the radius is too small or the oracle is too lenient");
    } else if (status === "optimal" && !(gap <= ALLOWANCE * tolerance)) {
      failures.push(`the gap is ${gap}, which is too large for the tolerance ${tolerance}`);
    }
  } else if (status === "optimal") failures.push("there is no point");
  return { ok: failures.length === 0, failures, bound: sign * bound, gap };
}

/**
 * Recomputes the bound, or the proof of infeasibility, from the result's cuts, and checks x against the problem's known
 * constraints. The gap of an optimal result may be a hundred times its tolerance, as in `verify`. The oracle is not
 * called: that its cuts are valid, that it accepts x and that the radius holds are the caller's premises.
 */
export function verifyOracle(
  problem: Omit<AsyncOracleProblem, "separate"> & Partial<AsyncOracleProblem>,
  result: OracleClaim,
): OracleVerification {
  return judgeClaim(toInstance(problem), result);
}
