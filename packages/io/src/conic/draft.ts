import { type CanonicalProblem, type Cone, limits, type Problem } from "@opt/core";
import { coneSize, INFINITE_BOUND, toCanonical } from "@opt/core/internal";
import { toBound } from "../draft.js";
import type { Source } from "../text/source.js";
import { CONSTANT, Coordinates } from "./coordinates.js";

/** A few bytes can declare gigabytes. A file may have this many more variables, or scalar rows, than it has bytes. */
const UNMENTIONED = 5_000_000;

/** An interval that is a cone: each end is zero or infinite. */
export interface Interval {
  lower: number;
  upper: number;
}

export const NONNEGATIVE: Interval = { lower: 0, upper: Infinity };

/** Refuses a declared number of variables or scalar rows before memory is taken for them. */
export function requireDeclarable(source: Source, offset: number, count: number, what: "rows" | "columns"): void {
  const most = Math.min(limits[what], UNMENTIONED + source.bytes.length);
  if (count <= most) return;
  const reason = most < limits[what] ? " for a file of this length" : "";
  throw source.tooLarge(offset, `${count} ${what} are declared, more than the limit of ${most}${reason}`);
}

/** A problem whose rows are affine expressions in cones, as CBF and SDPA state it. Linear ones become rows of A. */
export class ConicDraft {
  readonly A: Coordinates;
  readonly G: Coordinates;
  private readonly intervals: Interval[] = [];
  private readonly cones: Cone[] = [];
  private coneRows = 0;

  constructor(private readonly source: Source) {
    this.A = new Coordinates(source);
    this.G = new Coordinates(source);
  }

  /** Adds rows to A, and returns the first. */
  addRows(count: number, interval: Interval, offset: number): number {
    const first = this.intervals.length;
    requireDeclarable(this.source, offset, first + count, "rows");
    for (let k = 0; k < count; k++) this.intervals.push(interval);
    return first;
  }

  /** Adds the rows of a cone to G, and returns the first. */
  addCone(cone: Cone, offset: number): number {
    const first = this.coneRows;
    this.coneRows += coneSize(cone);
    if (this.coneRows > limits.rows) {
      const culprit = cone.type === "semidefinite" ? `with a matrix of order ${cone.order}, ` : "";
      throw this.source.tooLarge(offset, `${culprit}the cones have more entries than the limit of ${limits.rows}`);
    }
    this.cones.push(cone);
    return first;
  }

  addLinear(row: number, column: number, value: number, offset: number, isAbove = false): void {
    if (column === CONSTANT && Math.abs(value) >= INFINITE_BOUND) {
      const { lower, upper } = this.intervals[row];
      if ((value < 0 ? lower : upper) === 0) {
        throw this.source.error(offset, "expected a constant that the row can meet (1e20 or more is infinite)");
      }
    }
    this.A.add(row, column, value, offset, isAbove);
  }

  /** `rest` holds the objective and what is known of the variables. */
  finish(rest: Problem): CanonicalProblem {
    const { intervals, cones } = this;
    const columns = rest.c.length;
    const { matrix: A, constants } = this.A.finish(intervals.length, columns);
    const rowLower = constants.map((b, i) => toBound(intervals[i].lower - b));
    const rowUpper = constants.map((b, i) => toBound(intervals[i].upper - b));
    const linear = toCanonical({ ...rest, A, rowLower, rowUpper });
    if (cones.length === 0) return linear;
    // Already canonical. A copy of h would touch every one of its pages.
    const { matrix: G, constants: h } = this.G.finish(this.coneRows, columns);
    return { ...linear, G, h, cones };
  }
}
