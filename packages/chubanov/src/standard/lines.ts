import { type CanonicalProblem, type Cone, type Point, type SparseMatrix, UnsupportedError } from "@opt/core";
import { coneSize } from "@opt/core/internal";
import { concatenate, TripletList, transpose } from "@opt/linalg/internal";
import { Space } from "../frame/space.js";

/** sign·(row `index` of [A; I; G])·x + constant. */
interface Line {
  index: number;
  sign: number;
  constant: number;
}

/** Affine functions of x. Function k has the gradient in column k. */
export interface Functions {
  gradients: SparseMatrix;
  constants: Float64Array;
}

export type Duals = Omit<Point, "x" | "basis">;

/** Throws unless the objective is linear and every cone is of a type that `accepts` matches. */
export function admitCones(
  name: string,
  { Q, cones = [] }: CanonicalProblem,
  accepts = /zero|negative|order|definite/,
): void {
  if (Q) throw new UnsupportedError("quadratic objective", `${name} takes no quadratic objective; use ipm`);
  const other = cones.find(({ type }) => !accepts.test(type));
  if (other) throw new UnsupportedError(`${other.type} cone`, `${name} takes no ${other.type} cone; use ipm`);
}

/** A problem's rows, bounds and cones as `slacks` that lie in one symmetric cone, and `equations` that vanish. */
export class Lines {
  readonly space: Space;
  readonly slacks: Functions;
  readonly equations: Functions;
  /** −1 if the problem is a maximisation. */
  readonly sense: number;
  private readonly inCone: Line[] = [];
  private readonly level: Line[] = [];
  private readonly firstOfG: number;

  constructor(private readonly problem: CanonicalProblem) {
    const { A, G, h = [], cones = [] } = problem;
    const { inCone, level } = this;
    this.sense = problem.sense === "maximize" ? -1 : 1;
    const lower = concatenate(problem.rowLower, problem.lower);
    const upper = concatenate(problem.rowUpper, problem.upper);
    this.firstOfG = lower.length;
    for (const [index, low] of lower.entries()) {
      if (low > -Infinity) (low === upper[index] ? level : inCone).push({ index, sign: 1, constant: -low });
      if (upper[index] < Infinity && low !== upper[index]) inCone.push({ index, sign: -1, constant: upper[index] });
    }
    // A cone cannot be empty, so a problem without inequalities gets 1 ≥ 0.
    if (inCone.length === 0 && cones.every(({ type }) => type === "zero"))
      inCone.push({ index: -1, sign: 0, constant: 1 });
    const factors: Cone[] = inCone.length > 0 ? [{ type: "nonnegative", size: inCone.length }] : [];
    let i = 0;
    for (const cone of cones) {
      if (cone.type !== "zero") factors.push(cone);
      for (const end = i + coneSize(cone); i < end; i++) {
        (cone.type === "zero" ? level : inCone).push({ index: this.firstOfG + i, sign: 1, constant: h[i] });
      }
    }
    this.space = new Space(factors);

    const [rowsOfA, rowsOfG] = [transpose(A), transpose(G ?? A)];
    const gather = (lines: Line[]): Functions => {
      const entries = new TripletList();
      for (const [k, { index, sign }] of lines.entries()) {
        if (index >= A.rows && index < this.firstOfG) entries.add(index - A.rows, k, sign);
        else if (index >= 0) {
          const [{ columnStart, rowIndex, values }, row] =
            index < A.rows ? [rowsOfA, index] : [rowsOfG, index - this.firstOfG];
          for (let p = columnStart[row]; p < columnStart[row + 1]; p++) entries.add(rowIndex[p], k, sign * values[p]);
        }
      }
      return {
        gradients: entries.toMatrix(A.columns, lines.length),
        constants: Float64Array.from(lines, (line) => line.constant),
      };
    };
    this.slacks = gather(inCone);
    this.equations = gather(level);
  }

  /** The problem's duals, from the multipliers of the slacks and of the equations. */
  toDuals(ofSlacks: Float64Array, ofEquations: Float64Array, sense = this.sense): Duals {
    const { A, G } = this.problem;
    const all = new Float64Array(this.firstOfG + (G?.rows ?? 0));
    for (const [k, { index, sign }] of this.inCone.entries()) if (index >= 0) all[index] += sense * sign * ofSlacks[k];
    for (const [k, { index }] of this.level.entries()) all[index] += sense * ofEquations[k];
    return {
      rowDuals: all.slice(0, A.rows),
      reducedCosts: all.slice(A.rows, this.firstOfG),
      ...(G && { coneDuals: all.slice(this.firstOfG) }),
    };
  }

  /** The inverse of `toDuals`. The dual of a row or column goes to the bound that its sign selects. */
  fromDuals({ rowDuals, reducedCosts, coneDuals }: Duals): { ofSlacks: Float64Array; ofEquations: Float64Array } {
    const all = concatenate(concatenate(rowDuals, reducedCosts), coneDuals ?? []);
    const read = ({ index, sign }: Line): number => this.sense * sign * (all[index] ?? 0);
    return {
      ofSlacks: Float64Array.from(this.inCone, (line) =>
        line.index < this.firstOfG ? Math.max(0, read(line)) : read(line),
      ),
      ofEquations: Float64Array.from(this.level, read),
    };
  }
}
