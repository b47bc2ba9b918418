import { grown, type Lines } from "./matrix.js";
import { clamp } from "./tolerances.js";

/**
 * What one reduction must remember. `undo` turns an answer to the problem after the reduction into one to the problem
 * before it. A row that goes without a record keeps the dual 0.
 */
export interface Reduction {
  undo(answer: Answer): void;
}

/** The reductions in the order in which they were made, and the sparse vectors that they refer to. */
export class History {
  readonly reductions: Reduction[] = [];
  /** A saved vector is the place of its first entry. The index −1 ends it. */
  index = new Int32Array(256);
  value = new Float64Array(256);
  private used = 0;

  /** Saves the line as it is now. */
  save(lines: Lines, line: number): number {
    const saved = this.used;
    this.used += lines.length(line) + 1;
    if (this.used > this.index.length) {
      this.index = grown(this.index, 2 * this.used);
      this.value = grown(this.value, 2 * this.used);
    }
    let k = saved;
    for (let p = lines.start[line], end = lines.end[line]; p < end; p++, k++) {
      this.index[k] = lines.index[p];
      this.value[k] = lines.value[p];
    }
    this.index[k] = -1;
    return saved;
  }
}

/**
 * An answer on its way back, in the original numbering and the sense of minimisation: c + Qx = Aᵀy + Gᵀw + z.
 * Entries are 0 until their row or column is restored. A ray is an answer to the homogeneous problem, in which costs
 * and finite bounds are 0, so the same records undo it: a direction is its x, and a Farkas ray its y.
 */
export class Answer {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  w: Float64Array | undefined;

  /** A sum that cancels to the share `noise` of its terms is taken for an exact zero. */
  constructor(
    readonly history: History,
    shape: { rows: number; columns: number },
    readonly isRay: boolean,
    readonly noise: number,
  ) {
    this.x = new Float64Array(shape.columns);
    this.y = new Float64Array(shape.rows);
    this.z = new Float64Array(shape.columns);
  }

  /** A cost or a bound, as this kind of answer sees it. */
  datum(value: number): number {
    return this.isRay && Number.isFinite(value) ? 0 : value;
  }

  within(value: number, lower: number, upper: number): number {
    return clamp(value, this.datum(lower), this.datum(upper));
  }

  /** a − b, without noise. */
  difference(a: number, b: number): number {
    return Math.abs(a - b) <= this.noise * Math.abs(b) ? 0 : a - b;
  }

  /** from − savedᵀ·vector, without noise. */
  remainder(from: number, saved: number, vector: Float64Array): number {
    if (!Number.isFinite(from)) return from;
    const { index, value } = this.history;
    let sum = from;
    let terms = Math.abs(from);
    for (let k = saved; index[k] >= 0; k++) {
      const term = value[k] * vector[index[k]];
      sum -= term;
      terms += Math.abs(term);
    }
    return Math.abs(sum) <= this.noise * terms ? 0 : sum;
  }

  undoAll(): this {
    const { reductions } = this.history;
    for (let k = reductions.length - 1; k >= 0; k--) reductions[k].undo(this);
    return this;
  }
}
