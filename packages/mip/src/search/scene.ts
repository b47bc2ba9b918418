import type { Ledger } from "../ledger.js";
import { commonDivisor } from "../presolve/divisors.js";
import { Domain } from "../presolve/domain.js";
import { INTEGRALITY, integersOf, isFractional, locksOf, type Program } from "../program.js";
import type { Relaxation } from "../relaxation.js";

/** What the tree, the branching rule and the heuristics all work on. */
export class Scene {
  readonly program: Program;
  readonly domain: Domain;
  readonly integers: number[];
  readonly locks: { down: Int32Array; up: Int32Array };
  /** Every solution's objective is the offset plus a multiple of this, unless it is 0. */
  private readonly step: number;

  constructor(
    readonly lp: Relaxation,
    readonly ledger: Ledger,
  ) {
    const { program } = lp;
    const { c, integer, rows } = program;
    this.program = program;
    this.domain = new Domain(program);
    this.integers = integersOf(program);
    this.locks = locksOf(
      rows.filter((row) => row.age === undefined),
      c.length,
    );
    this.step = c.every((cost, j) => cost === 0 || integer[j]) ? commonDivisor(c) : 0;
  }

  /** Only a solution with at most this objective is worth finding. */
  get cutoff(): number {
    const { step, ledger } = this;
    const { best } = ledger;
    if (best === Infinity) return best;
    const { offset } = this.program;
    const resolution = ledger.resolution(best);
    if (step === 0 || step < 2 ** -46 * Math.abs(best)) return best - resolution;
    const margin = Math.min(0.5, 1e-4 + (100 * resolution) / step);
    return offset + step * (Math.ceil((best - offset) / step - Math.min(margin, 0.01)) - 1 + margin);
  }

  /** The least objective that a solution can have at or above this bound. */
  roundUp(bound: number): number {
    const { step } = this;
    const { offset } = this.program;
    if (step === 0 || !Number.isFinite(bound)) return bound;
    const steps = Math.ceil((bound - offset - 100 * this.ledger.resolution(bound)) / step - 1e-4);
    const rounded = offset + step * steps;
    return rounded > bound - 1e-4 * step ? rounded : bound;
  }

  fractional(): number[] {
    const { x } = this.lp;
    return this.integers.filter((j) => isFractional(x[j]));
  }

  /** Narrows a column's range, propagates and solves. Returns whether there is an optimum below the cutoff. */
  descend(j: number, least: number, most: number): boolean {
    const { domain } = this;
    return domain.tighten(j, least, most) && domain.propagate() && this.lp.resolve(domain, this.cutoff) === "optimal";
  }

  /** A column that rests at a bound with reduced cost d can leave it by (cutoff − bound)/|d| at most. */
  fixByReducedCost(j: number, reducedCost: number, at: number, room: number): boolean {
    const { domain } = this;
    if (!(Math.abs(reducedCost) * (domain.upper[j] - domain.lower[j]) > room)) return true;
    const reach = Math.floor(room / Math.abs(reducedCost) + INTEGRALITY);
    if (reach > 1e6) return true;
    return reducedCost > 0 ? domain.tighten(j, -Infinity, at + reach) : domain.tighten(j, at - reach, Infinity);
  }
}
