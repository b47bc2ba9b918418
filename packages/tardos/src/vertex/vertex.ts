import type { BasisStatus } from "@opt/core";
import type { Rational } from "@opt/linalg/exact";
import {
  type Checkpoint,
  IntegerLu,
  integerTimes,
  integerTransposeTimes,
  type ScaledVector,
  submatrix,
} from "@opt/linalg/exact/internal";
import { inLowestTerms } from "../exact/interruption.js";
import { isFixed, type WholeLp } from "./whole-lp.js";

/** By variable: the columns, then the rows. */
export type Statuses = readonly BasisStatus[];

/** The nonbasic status nearest to the wanted one that the bounds allow. */
function restingPlace({ lower, upper }: WholeLp, j: number, wanted: BasisStatus): BasisStatus {
  if (upper[j] === undefined) return lower[j] === undefined ? "zero" : "lower";
  return wanted === "upper" || lower[j] === undefined ? "upper" : "lower";
}

/** A basis, with its exact primal and dual solutions. Only the basic columns of A in the tight rows are factorised. */
export class Vertex {
  readonly statuses: Statuses;
  private readonly lu: IntegerLu;
  /** The rows and columns of A that the factors cover, in their order. */
  private readonly rows: number[];
  private readonly columns: number[];
  private knownValues: ScaledVector | undefined;
  private knownReducedCosts: ScaledVector | undefined;

  /**
   * Mends the size and rank of `wanted`, unless that `isBasis` for certain: then a loss of rank is the prime's fault.
   */
  constructor(
    readonly lp: WholeLp,
    wanted: Statuses,
    readonly checkpoint: Checkpoint,
    isBasis = false,
  ) {
    const n = lp.A.columns;
    const [rows, columns]: number[][] = [[], []];
    for (let j = 0; j < wanted.length; j++) {
      if (j < n && wanted[j] === "basic") columns.push(j);
      else if (j >= n && wanted[j] !== "basic") rows.push(j - n);
    }
    let lu = new IntegerLu(submatrix(lp.A, rows, columns), checkpoint);
    while (isBasis && lu.rows.length < rows.length) lu = lu.withNextPrime();
    this.lu = lu;
    this.rows = lu.rows.map((k) => rows[k]);
    this.columns = lu.columns.map((k) => columns[k]);
    const statuses = wanted.map((status, j) => (j < n ? restingPlace(lp, j, status) : "basic"));
    for (const j of this.columns) statuses[j] = "basic";
    for (const i of this.rows) statuses[n + i] = restingPlace(lp, n + i, wanted[n + i]);
    this.statuses = statuses;
  }

  /** The solution of [A −I]z = 0 with these nonbasic values. The basic ones must be given as 0. */
  complete(nonbasic: readonly bigint[]): ScaledVector {
    const { A } = this.lp;
    const known = integerTimes(A, nonbasic);
    const { numerators, denominator } = this.lu.solve(this.rows.map((i) => nonbasic[A.columns + i] - known[i]));
    const x = nonbasic.slice(0, A.columns).map((value) => (value === 0n ? 0n : value * denominator));
    for (const [k, j] of this.columns.entries()) x[j] = numerators[k];
    return { numerators: x.concat(integerTimes(A, x)), denominator };
  }

  /** cost − [A −I]ᵀy, for the y that makes it 0 on the basis. */
  price(cost: readonly bigint[]): ScaledVector {
    const { A } = this.lp;
    const ofLogicals = cost.slice(A.columns);
    const given = ofLogicals.map((value, i) => (this.statuses[A.columns + i] === "basic" ? -value : 0n));
    const known = integerTransposeTimes(A, given);
    const { numerators, denominator } = this.lu.solveTransposed(this.columns.map((j) => cost[j] - known[j]));
    const y = given.map((value) => value * denominator);
    for (const [k, i] of this.rows.entries()) y[i] = numerators[k];
    const ofColumns = integerTransposeTimes(A, y).map((sum, j) => cost[j] * denominator - sum);
    return { numerators: ofColumns.concat(y.map((dual, i) => dual + ofLogicals[i] * denominator)), denominator };
  }

  /** In the units of the bounds. */
  get values(): ScaledVector {
    const { lower, upper } = this.lp;
    this.knownValues ??= this.complete(
      this.statuses.map((status, j) => (status === "lower" ? lower[j] : status === "upper" ? upper[j] : 0n) as bigint),
    );
    return this.knownValues;
  }

  /** In the units of the costs. */
  get reducedCosts(): ScaledVector {
    this.knownReducedCosts ??= this.price(this.lp.cost);
    return this.knownReducedCosts;
  }

  /** bound − zⱼ, over the denominator of the values. */
  distance(j: number, bound: bigint): bigint {
    const { numerators, denominator } = this.values;
    return bound * denominator - numerators[j];
  }

  /** −1 if zⱼ is below its lower bound, 1 if above its upper, and otherwise 0. */
  violation(j: number): number {
    if (this.statuses[j] !== "basic") return 0;
    const [lower, upper] = [this.lp.lower[j], this.lp.upper[j]];
    if (lower !== undefined && this.distance(j, lower) > 0n) return -1;
    return upper !== undefined && this.distance(j, upper) < 0n ? 1 : 0;
  }

  /** Whether zⱼ is free to move in the direction that this reduced cost rewards. */
  improves(j: number, reducedCost: bigint): boolean {
    return reducedCost !== 0n && this.statuses[j] !== (reducedCost > 0n ? "lower" : "upper") && !isFixed(this.lp, j);
  }

  get isFeasible(): boolean {
    return this.statuses.every((_, j) => this.violation(j) === 0);
  }

  get isOptimal(): boolean {
    return this.isFeasible && !this.reducedCosts.numerators.some((cost, j) => this.improves(j, cost));
  }

  get x(): Rational[] {
    const { numerators, denominator } = this.values;
    return inLowestTerms(numerators.slice(0, this.lp.A.columns), denominator * this.lp.boundUnit, this.checkpoint);
  }

  /** The multipliers of the original rows that are behind these reduced costs, times the denominator of those. */
  multipliers({ numerators }: ScaledVector): bigint[] {
    return this.lp.rowScale.map((scale, i) => scale * numerators[this.lp.A.columns + i]);
  }
}
