import { Rational } from "@opt/linalg/exact";
import { requireList } from "@opt/linalg/internal";
import type { RationalProblem } from "../exact/rational-problem.js";
import type { ExactAnswer } from "../exact/types.js";
import { label } from "../problem/canonical.js";
import type { CanonicalProblem } from "../problem/types.js";
import type { Residuals, Status } from "../result.js";
import { addColumnSums, dot, emptySums, inWholeUnits, rowSums, Sum } from "./exact-sums.js";

/** The columns, the rows of A or the rows of G: values that have bounds, and a multiplier each. */
interface Family {
  lower: readonly (Rational | undefined)[];
  upper: readonly (Rational | undefined)[];
  name(k: number): string;
}

/** The conditions of an answer to a linear program, checked with no tolerance. A residual is 0, or else infinite. */
export class ExactCheck {
  readonly failures: string[] = [];
  readonly residuals: Residuals = { primal: 0, dual: 0, gap: 0 };
  private readonly families: Family[];
  /** −1 for a maximisation. */
  private readonly sense: number;

  constructor(
    problem: CanonicalProblem,
    private readonly data: RationalProblem,
    private readonly answer: ExactAnswer,
  ) {
    const coneLower = data.h.map((constant) => constant.negate());
    const coneUpper = coneLower.map((bound, i) => (data.isEquation[i] ? bound : undefined));
    this.families = [
      { lower: data.lower, upper: data.upper, name: (j) => label(problem, "column", j) },
      { lower: data.rowLower, upper: data.rowUpper, name: (i) => label(problem, "row", i) },
      { lower: coneLower, upper: coneUpper, name: (i) => `row ${i} of G` },
    ];
    this.sense = problem.sense === "maximize" ? -1 : 1;
  }

  run(status: Status): this {
    if (status === "optimal") this.checkOptimum();
    else if (status === "infeasible") this.checkFarkasRay();
    else if (status === "unbounded") this.checkRay();
    else this.failures.push(`the status ${status} claims no answer`);
    return this;
  }

  /** Only the first failure of each kind is told. */
  private fail(kind: keyof Residuals, complaint: string): void {
    if (this.residuals[kind] === 0) this.failures.push(complaint);
    this.residuals[kind] = Infinity;
  }

  private vector(given: Rational[] | undefined, field: string, length: number): Rational[] {
    if (given) return requireList(given, `result.exact.${field}`, length) as Rational[];
    if (length > 0) this.failures.push(`exact.${field} is missing`);
    return new Array<Rational>(length).fill(Rational.ZERO);
  }

  /** x, Ax and Gx, in the order of the families. */
  private valuesAt(x: bigint[]): Sum[][] {
    return [x.map((entry) => new Sum().add(Rational.ONE, entry)), rowSums(this.data.A, x), rowSums(this.data.G, x)];
  }

  /** Checks that x is feasible and gives what is stated of it. Returns the values of the families, times `unit`. */
  private checkPoint(statesObjective: boolean): { values: Sum[][]; unit: bigint } {
    const { answer, data } = this;
    const { unit, whole } = inWholeUnits([
      this.vector(answer.x, "x", data.c.length),
      answer.rowValues ? this.vector(answer.rowValues, "rowValues", data.A.rows) : [],
      statesObjective && answer.objective ? [answer.objective] : [],
    ]);
    const [x, rowValues, objective] = whole;
    const values = this.valuesAt(x);
    for (const [f, { lower, upper, name }] of this.families.entries()) {
      for (const [k, value] of values[f].entries()) {
        if (lower[k] && value.compare(lower[k], unit) < 0) this.fail("primal", `${name(k)} is below its lower bound`);
        if (upper[k] && value.compare(upper[k], unit) > 0) this.fail("primal", `${name(k)} is above its upper bound`);
      }
    }
    const i = rowValues.findIndex((stated, i) => values[1][i].compare(Rational.ONE, stated) !== 0);
    if (i >= 0) this.failures.push(`the exact value stated for ${this.families[1].name(i)} is not what x gives`);
    if (objective.length > 0 && dot(data.c, x).add(data.offset, unit).compare(Rational.ONE, objective[0]) !== 0) {
      this.failures.push("the exact objective is not what x gives");
    }
    return { values, unit };
  }

  private checkOptimum(): void {
    const { answer, data } = this;
    const point = this.checkPoint(true);
    const duals = [
      this.vector(answer.reducedCosts, "reducedCosts", data.c.length),
      this.vector(answer.rowDuals, "rowDuals", data.A.rows),
      this.vector(answer.coneDuals, "coneDuals", data.G.rows),
    ];
    const { unit, whole } = inWholeUnits(duals);
    const sums = addColumnSums(addColumnSums(emptySums(data.c.length), data.A, whole[1]), data.G, whole[2]);
    const j = sums.findIndex((sum, j) => sum.add(Rational.ONE, whole[0][j]).compare(data.c[j], unit) !== 0);
    if (j >= 0) this.fail("dual", `the duals do not add up to the cost of ${this.families[0].name(j)}`);
    for (const [f, { lower, upper, name }] of this.families.entries()) {
      for (const [k, { sign }] of duals[f].entries()) {
        if (sign === 0) continue;
        const bound = sign === this.sense ? lower[k] : upper[k];
        if (!bound) this.fail("dual", `the dual of ${name(k)} has the wrong sign`);
        else if (point.values[f][k].compare(bound, point.unit) !== 0) {
          this.fail("gap", `${name(k)} has a dual, but is not at that dual's bound`);
        }
      }
    }
  }

  /**
   * With multipliers −Aᵀy − Gᵀz on the columns, all the terms in x cancel, and the bounds taken must add up to more
   * than 0.
   */
  private checkFarkasRay(): void {
    const { answer, data, families } = this;
    const { whole } = inWholeUnits([
      this.vector(answer.farkasRay?.rows, "farkasRay.rows", data.A.rows),
      this.vector(answer.farkasRay?.cones, "farkasRay.cones", data.G.rows),
    ]);
    if (families.some(({ lower, upper }) => lower.some((low, k) => low && upper[k] && low.compare(upper[k]) > 0)))
      return;
    const sums = addColumnSums(addColumnSums(emptySums(data.c.length), data.A, whole[0]), data.G, whole[1]);
    const multipliers = [
      sums.map(({ numerator, denominator }) => ({ numerator: -numerator, denominator })),
      ...whole.map((vector) => vector.map((numerator) => ({ numerator, denominator: 1n }))),
    ];
    const total = new Sum();
    for (const [f, { lower, upper, name }] of families.entries()) {
      for (const [k, { numerator, denominator }] of multipliers[f].entries()) {
        if (numerator === 0n) continue;
        const bound = numerator > 0n ? lower[k] : upper[k];
        if (bound) total.add({ numerator: bound.numerator, denominator: bound.denominator * denominator }, numerator);
        else this.fail("dual", `the Farkas ray needs a bound that ${name(k)} does not have`);
      }
    }
    if (total.numerator <= 0n) this.fail("gap", "the Farkas ray gives no contradiction");
  }

  private checkRay(): void {
    const { c } = this.data;
    this.checkPoint(false);
    const [ray] = inWholeUnits([this.vector(this.answer.ray, "ray", c.length)]).whole;
    const rates = this.valuesAt(ray);
    for (const [f, { lower, upper, name }] of this.families.entries()) {
      const k = rates[f].findIndex(({ numerator }, k) => numerator !== 0n && (numerator < 0n ? lower[k] : upper[k]));
      if (k >= 0) this.fail("primal", `the ray runs into a bound of ${name(k)}`);
    }
    if (dot(c, ray).compare(Rational.ZERO, 1n) !== -this.sense)
      this.fail("gap", "the ray does not improve the objective");
  }
}
