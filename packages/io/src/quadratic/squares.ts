import { analyseSparse, type SparseMatrix } from "@opt/linalg";
import { diagonalOf } from "@opt/linalg/internal";

/** Relative to the terms that made it, a number this small is the rounding error of a double's arithmetic. */
export const NOISE = 1e-13;
/** And one this small may be the rounding of the decimals in the file. */
const PRINTING = 1e-7;
/** A pivot is at least this fraction of the best on offer, both relative to their diagonal entries. */
const THRESHOLD = 0.1;
/** Below this order, fill is not worth an ordering. */
const SMALL = 16;

/** A sparse vector. */
export interface Terms {
  index: number[];
  values: number[];
}

/** (Σ values·x)². Its first term is in a variable that no later square has. */
export type Square = Terms;

/** The term value·xᵢxⱼ, with i ≥ j. */
export interface Product {
  i: number;
  j: number;
  value: number;
}

export interface Decomposition {
  squares: Square[];
  /** What is not a sum of squares. The list stops at its second member. */
  rest: Product[];
  /** Whether terms that look like printing errors were left out. */
  isRounded: boolean;
}

/**
 * A left-looking sparse Cholesky factorisation that needs no definiteness. It follows a fill-reducing order, but
 * passes over small pivots and returns to them later, which keeps it stable on a singular matrix.
 */
class Elimination {
  private readonly squares: Square[] = [];
  private readonly original: Float64Array;
  /** The diagonal of the Schur complement. */
  private readonly diagonal: Float64Array;
  private readonly isEliminated: Uint8Array;
  /** For each variable, the squares that have it and its coefficients there. */
  private readonly uses: Terms[];
  /** Zero between calls, as is `isTouched`. */
  private readonly work: Float64Array;
  private readonly isTouched: Uint8Array;

  constructor(private readonly P: SparseMatrix) {
    this.original = diagonalOf(P);
    this.diagonal = this.original.slice();
    this.isEliminated = new Uint8Array(P.rows);
    this.uses = Array.from({ length: P.rows }, () => ({ index: [], values: [] }));
    this.work = new Float64Array(P.rows);
    this.isTouched = new Uint8Array(P.rows);
  }

  run(): Decomposition {
    const { P } = this;
    const isEasy = P.rows < SMALL || P.values.length <= P.rows || P.values.length === P.rows ** 2;
    let waiting = Array.from(isEasy ? this.original.keys() : analyseSparse(P).permutation);
    for (let canGoOn = true; canGoOn; ) {
      const best = waiting.reduce((most, p) => Math.max(most, this.quality(p)), 0);
      const least = Math.max(NOISE, THRESHOLD * best);
      canGoOn = best >= NOISE && waiting.every((p) => this.quality(p) < least || this.eliminate(p));
      waiting = waiting.filter((p) => !this.isEliminated[p]);
    }
    return { squares: this.squares, ...this.remainder(waiting) };
  }

  private quality(p: number): number {
    return this.original[p] > 0 && this.diagonal[p] > 0 ? this.diagonal[p] / this.original[p] : 0;
  }

  /** The size of the terms that have gone into a diagonal entry. */
  private magnitude(i: number): number {
    return Math.abs(this.original[i]) + (this.original[i] - this.diagonal[i]);
  }

  /** Column p of the Schur complement, below the diagonal. */
  private column(p: number): Terms {
    const { P, work, isTouched, isEliminated } = this;
    const touched: number[] = [];
    for (let k = P.columnStart[p]; k < P.columnStart[p + 1]; k++) {
      work[P.rowIndex[k]] = P.values[k];
      isTouched[P.rowIndex[k]] = 1;
      touched.push(P.rowIndex[k]);
    }
    const uses = this.uses[p];
    for (let u = 0; u < uses.index.length; u++) {
      const { index, values } = this.squares[uses.index[u]];
      const factor = uses.values[u];
      for (let k = 1; k < index.length; k++) {
        const i = index[k];
        work[i] -= factor * values[k];
        if (isTouched[i]) continue;
        isTouched[i] = 1;
        touched.push(i);
      }
    }
    const index = touched.filter((i) => i !== p && !isEliminated[i] && work[i] !== 0);
    const values = index.map((i) => work[i]);
    for (const i of touched) work[i] = isTouched[i] = 0;
    return { index, values };
  }

  /** False if only printing errors are left, on which a pivot would blow up. */
  private eliminate(p: number): boolean {
    const { diagonal, squares } = this;
    const root = Math.sqrt(diagonal[p]);
    const { index, values: entries } = this.column(p);
    const values = entries.map((entry) => entry / root);
    const overshoots = (i: number, k: number): boolean =>
      values[k] ** 2 > Math.max(0, diagonal[i]) + NOISE * this.magnitude(i);
    if (this.quality(p) < PRINTING && index.some(overshoots)) return false;
    for (const [k, i] of index.entries()) {
      diagonal[i] -= values[k] ** 2;
      this.uses[i].index.push(squares.length);
      this.uses[i].values.push(values[k]);
    }
    squares.push({ index: [p, ...index], values: [root, ...values] });
    this.isEliminated[p] = 1;
    return true;
  }

  private remainder(waiting: number[]): Omit<Decomposition, "squares"> {
    const rest: Product[] = [];
    let isRounded = false;
    const judge = (i: number, j: number, entry: number): void => {
      const scale = Math.sqrt(this.magnitude(i)) * Math.sqrt(this.magnitude(j));
      if (!(Math.abs(entry) <= PRINTING * scale && scale < Infinity))
        rest.push({ i, j, value: i === j ? entry : 2 * entry });
      else if (Math.abs(entry) > 100 * NOISE * scale) isRounded = true;
    };
    for (const j of waiting) {
      judge(j, j, this.diagonal[j]);
      const { index, values } = this.column(j);
      for (const [k, i] of index.entries()) if (i > j) judge(i, j, values[k]);
      if (rest.length > 1) break;
    }
    return { rest: rest.slice(0, 2), isRounded };
  }
}

/** xᵀPx as a sum of squares and a rest, which is empty if the symmetric P is positive semidefinite. */
export function toSquares(P: SparseMatrix): Decomposition {
  return new Elimination(P).run();
}
