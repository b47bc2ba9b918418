// The state of a revised simplex method on   min cᵀv   subject to   [A I]·v = 0,   lower ≤ v ≤ upper.
// The variables are the columns and then one logical for each row, which is minus the row's value.
import { Lu, SparseVector } from "../lu/records";
import { F64, I32 } from "../shared/arrays";
import { Csc } from "../shared/sparse";

// A variable's state. The first two are also the direction in which it may move. The package's `states.ts` has the
// same.
export const AT_LOWER = 1;
export const AT_UPPER = -1;
export const BASIC = 0;
/**
 * Nonbasic between its bounds, where it may move either way: a free variable, or one that crossover has yet to push.
 */
export const LOOSE = 2;
export const FIXED = 3;

// Why a loop has returned.
export const PAUSED = 0;
export const FINISHED = 1;
export const RAY = 2;
/** The factors must be made anew. */
export const STALE = 3;

/** What JavaScript reads and writes between calls. */
@unmanaged
export class Dials {
  primalTolerance: f64;
  dualTolerance: f64;
  iterations: f64;
  /** Roughly, the entries that all pivots so far have touched. */
  effort: f64;
  /** Pivots on which the row and the column disagreed. */
  mishaps: f64;
  /** Whether the working costs, or bounds, differ from the true ones. */
  costsShifted: f64;
  boundsShifted: f64;
  /** After RAY: the row that cannot be mended, or the variable that can move for ever, and which way. */
  culprit: f64;
  direction: f64;
  /** After ranging: how far the number may fall, and rise. */
  fall: f64;
  rise: f64;
}

@unmanaged
export class Tableau {
  rows: i32;
  columns: i32;
  A: Csc;
  byRows: Csc;
  lu: Lu;
  dials: Dials;
  /** By variable. The costs and bounds are working ones. `value` holds for the nonbasic variables. */
  cost: F64;
  lower: F64;
  upper: F64;
  value: F64;
  reducedCost: F64;
  state: I32;
  /** By variable too: the primal's reference weights, and the dual's while the rows are being renumbered. */
  variableWeight: F64;
  /** By row. `weight` is ‖eᵢᵀB⁻¹‖², and `infeasibility` the square of a violation beyond the tolerance. */
  basic: I32;
  basicValue: F64;
  basicLower: F64;
  basicUpper: F64;
  infeasibility: F64;
  weight: F64;
  /** Every row whose infeasibility over its weight has come to exceed `cutoff` since the list was made. */
  shortlist: I32;
  isListed: I32;
  listed: i32;
  cutoff: f64;
  /** B⁻¹aⱼ for the entering column, B⁻ᵀeₚ for the leaving row, that row over all variables, and one more by rows. */
  column: SparseVector;
  rho: SparseVector;
  row: SparseVector;
  spare: SparseVector;
  /** The ratio test's candidates with their pivots, of which the first `flips` change bounds. */
  candidate: I32;
  candidatePivot: F64;
  flips: i32;
}

export function isBound(bound: f64): bool {
  return abs(bound) < Infinity;
}

/** From 1 up to 2: the same for a variable in every run, and unrelated between variables. */
export function jitter(variable: i32): f64 {
  let hash = (<u32>variable + 1) * 0x9e3779b1;
  hash = (hash ^ (hash >> 15)) * 0x85ebca6b;
  return 1 + <f64>(hash ^ (hash >> 13)) / 4294967296.0;
}

/** Makes a variable nonbasic at the bound that `side` names, or at the other if that is infinite, or else at zero. */
export function rest(t: Tableau, j: i32, side: i32): void {
  const lower = t.lower[j];
  const upper = t.upper[j];
  const atUpper = isBound(upper) && (side === AT_UPPER || !isBound(lower));
  t.state[j] = lower === upper ? FIXED : atUpper ? AT_UPPER : isBound(lower) ? AT_LOWER : LOOSE;
  t.value[j] = atUpper ? upper : isBound(lower) ? lower : 0;
}

/** By how much a nonbasic variable's reduced cost has the wrong sign. */
export function dualViolation(state: i32, reducedCost: f64): f64 {
  return state === LOOSE ? abs(reducedCost) : state === FIXED ? 0 : -(<f64>state) * reducedCost;
}
