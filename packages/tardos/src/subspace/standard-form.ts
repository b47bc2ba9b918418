import { Rational } from "@opt/linalg/exact";
import type { Bound, RationalLp } from "../exact/types.js";

/** A variable of the caller's is origin + x[up] − x[down], without the parts that it lacks. */
interface Image {
  origin: Rational;
  up?: number;
  down?: number;
}

export interface Equation {
  terms: [column: number, coefficient: Rational][];
  rhs: Rational;
}

/** An LP as min cᵀx, Ax = b, x ≥ 0. Free variables are split, and each second bound has an equation of its own. */
export class StandardForm {
  readonly c: Rational[] = [];
  /** The caller's rows come first, in their order. A free one is left empty. */
  readonly equations: Equation[];
  /** Columns that make a sparse basis. */
  readonly slacks = new Set<number>();
  private readonly images: Image[];

  constructor({ c, A, lower, upper, rowLower, rowUpper }: RationalLp) {
    this.equations = rowLower.map(() => ({ terms: [], rhs: Rational.ZERO }));
    this.images = c.map((cost, j) => this.addVariable(cost, lower[j], upper[j]));
    const isBounded = (i: number): boolean => rowLower[i] !== undefined || rowUpper[i] !== undefined;
    for (const [j, image] of this.images.entries()) {
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
        if (isBounded(A.rowIndex[k])) this.addTerm(A.rowIndex[k], image, A.values[k]);
      }
    }
    for (let i = 0; i < A.rows; i++) {
      if (!isBounded(i)) continue;
      const activity = this.addVariable(Rational.ZERO, rowLower[i], rowUpper[i]);
      this.addTerm(i, activity, Rational.ONE.negate());
      const slack = activity.up ?? activity.down;
      if (slack !== undefined) this.slacks.add(slack);
    }
  }

  /** The caller's variables at x. */
  point(x: readonly Rational[]): Rational[] {
    return this.direction(x).map((entry, j) => entry.add(this.images[j].origin));
  }

  direction(x: readonly Rational[]): Rational[] {
    const part = (column: number | undefined): Rational => (column === undefined ? Rational.ZERO : x[column]);
    return this.images.map(({ up, down }) => part(up).subtract(part(down)));
  }

  private addVariable(cost: Rational, lower: Bound, upper: Bound): Image {
    const column = (price: Rational): number => this.c.push(price) - 1;
    if (!lower && !upper) return { origin: Rational.ZERO, up: column(cost), down: column(cost.negate()) };
    if (!lower) return { origin: upper as Rational, down: column(cost.negate()) };
    if (upper?.equals(lower)) return { origin: lower };
    const up = column(cost);
    if (upper) {
      const slack = column(Rational.ZERO);
      this.slacks.add(slack);
      this.equations.push({ terms: [up, slack].map((j) => [j, Rational.ONE]), rhs: upper.subtract(lower) });
    }
    return { origin: lower, up };
  }

  private addTerm(row: number, { origin, up, down }: Image, coefficient: Rational): void {
    const equation = this.equations[row];
    if (up !== undefined) equation.terms.push([up, coefficient]);
    if (down !== undefined) equation.terms.push([down, coefficient.negate()]);
    equation.rhs = equation.rhs.subtract(origin.multiply(coefficient));
  }
}
