// From an equation among the columns and the rows' values to a cut. Each variable is measured from its nearest bound,
// which leaves a mixed knapsack; a cut of that is then written in the columns again.
import type { VariableBound } from "../presolve/probing.js";
import { activity, type Program, type Row, toRow } from "../program.js";
import { bestRounding, efficacy, type Knapsack, type KnapsackCut, liftedCover, roundedBy } from "./knapsack.js";
import { Sum } from "./sum.js";

/** A cut's coefficients span no more than this. */
const DYNAMISM = 1e6;
export const LEAST_EFFICACY = 1e-5;

export interface Cut {
  row: Row;
  /** Its distance from the point, and the length of its coefficients. */
  efficacy: number;
  norm: number;
}

/** The variables are the columns, and then the value of each row. */
export class Cutter {
  readonly cuts: Cut[] = [];
  /** The equation: its terms add up to zero. */
  readonly equation: Sum;
  readonly value: Float64Array;
  /** For each variable, how far it is from its nearest bound, variable bounds included. */
  readonly distance: Float64Array;
  /** The terms that have been read. */
  work = 0;
  private readonly rows: Row[];
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly integer: Uint8Array;
  /** The tightest variable bound at the point, if no simple bound is tighter: below at 2j, above at 2j + 1. */
  private readonly variableBound: (VariableBound | undefined)[];
  /** The distances from the bounds, in the same order. */
  private readonly gaps: Float64Array;
  /** Whether a variable brings in an integer that is off its bounds: itself, or that of a variable bound. */
  private readonly isPromising: Uint8Array;
  private readonly integers: Sum;
  private readonly draft: Sum;
  /** A longer cut would slow every pivot by more than it helps. */
  private readonly longest: number;

  constructor(
    readonly program: Program,
    private readonly x: Float64Array,
    variableBounds: VariableBound[],
  ) {
    const { rows, integer } = program;
    const size = x.length + rows.length;
    const joined = (ofColumns: ArrayLike<number>, ofRow: (row: Row) => number): Float64Array => {
      const all = new Float64Array(size);
      all.set(ofColumns);
      all.set(rows.map(ofRow), x.length);
      return all;
    };
    const isWhole = ({ index, values, lower, upper }: Row): boolean =>
      Math.floor(lower) === lower &&
      Math.floor(upper) === upper &&
      values.every((a, k) => integer[index[k]] && Number.isInteger(a));
    this.rows = rows;
    this.value = joined(x, (row) => activity(row, x));
    this.lower = joined(program.lower, (row) => row.lower);
    this.upper = joined(program.upper, (row) => row.upper);
    this.integer = new Uint8Array(joined(integer, (row) => Number(isWhole(row))));
    [this.equation, this.integers, this.draft] = [new Sum(size), new Sum(size), new Sum(size)];
    this.variableBound = new Array(2 * size).fill(undefined);
    const gaps = new Float64Array(2 * size);
    for (let j = 0; j < size; j++) {
      gaps[2 * j] = Math.max(0, this.value[j] - this.lower[j]);
      gaps[2 * j + 1] = Math.max(0, this.upper[j] - this.value[j]);
    }
    for (const bound of variableBounds) {
      const { column, sign, by, slope, constant } = bound;
      const [gap, side] = [constant + slope * x[by] - sign * x[column], 2 * column + Number(sign > 0)];
      if (gap < -1e-4) this.keep(toRow([column, by], [sign, -slope], -Infinity, constant, 0));
      if (integer[column] || gap > gaps[side] + (this.variableBound[side] ? -1e-9 : 1e-9)) continue;
      gaps[side] = Math.max(0, gap);
      this.variableBound[side] = bound;
    }
    this.gaps = gaps;
    const isInside = (j: number): boolean => integer[j] === 1 && Math.min(gaps[2 * j], gaps[2 * j + 1]) > 1e-6;
    const leadsInside = (side: number): boolean => isInside(this.variableBound[side]?.by ?? size);
    this.isPromising = this.integer.map((_, j) => Number(isInside(j) || leadsInside(2 * j) || leadsInside(2 * j + 1)));
    this.longest = 100 + 0.15 * x.length;
    this.distance = this.value.map((_, j) => Math.min(gaps[2 * j], gaps[2 * j + 1]));
  }

  /** Adds factor·(row i − its value) to the equation. */
  addRow(i: number, factor: number): void {
    this.equation.addRow(this.rows[i], factor);
    this.equation.add(this.x.length + i, -factor);
  }

  /** Searches both inequalities of the equation for cuts. Returns whether it kept one. */
  search(): boolean {
    const { index, values } = this.equation;
    this.work += index.length;
    return (
      index.some((j) => this.isPromising[j] && values[j] !== 0) &&
      Number(this.separate(1)) + Number(this.separate(-1)) > 0
    );
  }

  /**
   * Cuts from sign·equation ≤ 0. For a row of the tableau, plain rounding is Gomory's cut. Returns whether it kept one.
   */
  separate(sign: number, isGomory = false): boolean {
    const { equation, integers, gaps, lower, upper, value, integer } = this;
    const row: Knapsack = { a: [], t: [], u: [], b: 0, s: 0, sSquared: 0 };
    /** Of each term of s: the variable's side, as in `gaps`, and its weight. */
    const slacks: number[] = [];
    integers.clear();
    this.work += equation.index.length;
    for (const j of equation.index) {
      const a = sign * equation.values[j];
      if (a === 0) continue;
      if (lower[j] === upper[j]) row.b -= a * lower[j];
      else if (integer[j] && (isGomory || j < this.x.length)) integers.add(j, a);
      else {
        const lead = gaps[2 * j] - gaps[2 * j + 1];
        const below = this.variableBound[2 * j];
        const above = this.variableBound[2 * j + 1];
        const isAbove = Math.abs(lead) > 1e-9 ? lead > 0 : !below === !above ? a < 0 : !below;
        const side = 2 * j + Number(isAbove);
        if (gaps[side] === Infinity) {
          if (Math.abs(a) > 1e-13) return false;
          continue;
        }
        // With σ = ±1 for the side, σx = constant + slope·y − gap.
        const bound = isAbove ? above : below;
        const signed = isAbove ? a : -a;
        row.b -= bound ? signed * bound.constant : a * (isAbove ? upper[j] : lower[j]);
        if (bound) integers.add(bound.by, signed * bound.slope);
        if (signed < 0) continue;
        slacks.push(side, signed);
        row.s += signed * gaps[side];
        row.sSquared += signed * signed;
      }
    }
    if (integers.index.length + slacks.length / 2 > 2 * this.longest) return false;
    const sides: number[] = [];
    for (const j of integers.index) {
      const a = integers.values[j];
      if (a === 0) continue;
      const isAbove = upper[j] - value[j] < value[j] - lower[j];
      const from = isAbove ? upper[j] : lower[j];
      // A free integer can stay only with a whole coefficient, which plain rounding leaves as it is.
      if (from === -Infinity && !(isGomory && Math.abs(a - Math.round(a)) < 1e-12)) return false;
      const origin = from === -Infinity ? 0 : from;
      sides.push(j, isAbove ? -1 : 1, origin);
      row.b -= a * origin;
      row.a.push(isAbove ? -a : a);
      row.t.push(isAbove ? origin - value[j] : value[j] - origin);
      row.u.push(upper[j] - lower[j]);
    }
    if (!isGomory && !row.t.some((t, k) => t > 1e-6 && t < row.u[k] - 1e-6)) return false;
    const found = isGomory ? [roundedBy(row, 1, [])] : [liftedCover(row), bestRounding(row)];
    let [best, depth]: [KnapsackCut | undefined, number] = [undefined, LEAST_EFFICACY];
    for (const cut of found) {
      const own = cut ? efficacy(row, cut) : 0;
      if (own > depth) [best, depth] = [cut, own];
    }
    return best !== undefined && this.writeOut(best, sides, slacks);
  }

  private writeOut({ g, h, side }: KnapsackCut, sides: number[], slacks: number[]): boolean {
    const { draft, lower, upper, x } = this;
    const add = (j: number, a: number): void =>
      j < x.length ? draft.add(j, a) : draft.addRow(this.rows[j - x.length], a);
    let most = side;
    draft.clear();
    for (let k = 0; k < g.length; k++) {
      if (g[k] === 0) continue;
      add(sides[3 * k], g[k] * sides[3 * k + 1]);
      most += g[k] * sides[3 * k + 1] * sides[3 * k + 2];
    }
    for (let k = 0; k < slacks.length; k += 2) {
      const j = slacks[k] >> 1;
      const sign = slacks[k] & 1 ? 1 : -1;
      const weight = h * slacks[k + 1];
      const bound = this.variableBound[slacks[k]];
      add(j, sign * weight);
      most += weight * (bound ? bound.constant : sign > 0 ? upper[j] : -lower[j]);
      if (bound) add(bound.by, -weight * bound.slope);
    }
    let largest = 0;
    for (const j of draft.index) largest = Math.max(largest, Math.abs(draft.values[j]));
    const [index, values]: number[][] = [[], []];
    // A power of two, which keeps whole coefficients recognisable.
    const scale = largest >= 1 && largest < 1024 ? 1 : 2 ** -Math.round(Math.log2(largest));
    for (const j of draft.index) {
      const a = draft.values[j];
      if (Math.abs(a) * DYNAMISM > largest) {
        index.push(j);
        values.push(a * scale);
      } else if (a !== 0) most -= a * (a > 0 ? lower[j] : upper[j]);
    }
    this.work += draft.index.length;
    return (
      index.length <= this.longest &&
      Math.abs(most) < 1e8 * largest &&
      this.keep(toRow(index, values, -Infinity, most * scale, 0))
    );
  }

  /** Keeps a row with an upper side if it cuts the point off. */
  keep(row: Row): boolean {
    const norm = Math.sqrt(row.values.reduce((sum, a) => sum + a * a, 0));
    const depth = (activity(row, this.x) - row.upper) / norm;
    if (depth > LEAST_EFFICACY) this.cuts.push({ row, efficacy: depth, norm });
    return depth > LEAST_EFFICACY;
  }
}
