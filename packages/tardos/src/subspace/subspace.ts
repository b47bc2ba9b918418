import { abs, quotientToNumber } from "@opt/linalg/exact/internal";
import { ExactVector, type Indices, range, union, without } from "./vector.js";

/** The equations x[basic[i]] + Σₖ rows[i][k] / scales[i] · x[nonbasic[k]] = 0, or x_B + T·x_N = 0. */
export interface Tableau {
  basic: number[];
  nonbasic: number[];
  rows: bigint[][];
  /** Positive. */
  scales: bigint[];
  /** A positive number that makes every minor of T whole. */
  determinant: bigint;
}

/**
 * A linear subspace W, as an exact tableau. Pivots change the tableau in place and leave W as it is. They are free of
 * fractions (Bareiss), and a row that a pivot does not touch keeps its old denominator.
 *
 * A minor keeps the names of its coordinates: vectors always have length `size`, with zeros off the `ground` set.
 */
export class Subspace {
  readonly ground: Indices;

  /** `poll` is called during long work, and may throw to end it. */
  constructor(
    readonly size: number,
    readonly tableau: Tableau,
    readonly poll: () => void = () => {},
  ) {
    this.ground = union(tableau.basic, tableau.nonbasic);
  }

  /** The kernel of (A I), with the columns of I as its basis. It takes the rows over. */
  static withIdentity(rows: bigint[][], columns: number, poll?: () => void): Subspace {
    const size = columns + rows.length;
    const scales = rows.map(() => 1n);
    const tableau = { basic: range(columns, size), nonbasic: range(0, columns), rows, scales, determinant: 1n };
    return new Subspace(size, tableau, poll);
  }

  /** The dimension of W^⊥. */
  get rank(): number {
    return this.tableau.basic.length;
  }

  /** The coordinates that no equation holds. */
  get loops(): Set<number> {
    const { nonbasic, rows } = this.tableau;
    return new Set(nonbasic.filter((_, k) => rows.every((row) => row[k] === 0n)));
  }

  /** Row i of T, times the determinant. */
  row(i: number): bigint[] {
    const { rows, scales, determinant } = this.tableau;
    const [row, scale] = [rows[i], scales[i]];
    if (scale === determinant) return row;
    this.poll();
    for (let k = 0; k < row.length; k++) if (row[k] !== 0n) row[k] = (row[k] * determinant) / scale;
    scales[i] = determinant;
    return row;
  }

  /** Exchanges basic[r] and nonbasic[q]. */
  pivot(r: number, q: number): void {
    const { tableau } = this;
    const { basic, nonbasic, rows, scales } = tableau;
    const lead = this.row(r);
    const [pivot, isNegative] = [abs(lead[q]), lead[q] < 0n];
    lead[q] = tableau.determinant;
    const filled = range(0, lead.length).filter((k) => lead[k] !== 0n);
    if (isNegative) for (const k of filled) lead[k] = -lead[k];
    for (let i = 0, updated = 0; i < rows.length; i++) {
      const [row, scale, factor] = [rows[i], scales[i], rows[i][q]];
      if (i === r || factor === 0n) continue;
      if (updated++ % 16 === 0) this.poll();
      row[q] = 0n;
      if (scale === pivot) for (const k of filled) row[k] -= (factor * lead[k]) / scale;
      else {
        for (let k = 0; k < row.length; k++) {
          if (lead[k] !== 0n) row[k] = (row[k] * pivot - factor * lead[k]) / scale;
          else if (row[k] !== 0n) row[k] = (row[k] * pivot) / scale;
        }
      }
      scales[i] = pivot;
    }
    scales[r] = tableau.determinant = pivot;
    [basic[r], nonbasic[q]] = [nonbasic[q], basic[r]];
  }

  /** Brings as many of the wanted coordinates into the basis as can be. Large pivots keep T fit for doubles. */
  prefer(wanted: Indices): this {
    const { basic, nonbasic, rows } = this.tableau;
    for (let i = 0; i < basic.length; i++) {
      if (wanted.has(basic[i])) continue;
      this.poll();
      let [best, largest] = [-1, 0n];
      for (let k = 0; k < nonbasic.length; k++) {
        const entry = rows[i][k];
        if (entry !== 0n && abs(entry) > largest && wanted.has(nonbasic[k])) [best, largest] = [k, abs(entry)];
      }
      if (best >= 0) this.pivot(i, best);
    }
    return this;
  }

  /** The coordinates whose columns the given ones span. */
  closure(set: Indices): Set<number> {
    const { basic, nonbasic, rows } = this.prefer(set).tableau;
    const others = rows.filter((_, i) => !set.has(basic[i]));
    const spanned = nonbasic.filter((_, k) => others.every((row) => row[k] === 0n));
    return union(set, spanned);
  }

  /** W_I: the vectors of W that vanish off I. The other coordinates are deleted. */
  restrict(kept: Indices): Subspace {
    return this.prefer(kept).submatrix(kept);
  }

  /** π_I(W): the vectors of W, seen on I alone. The other coordinates are contracted. */
  project(kept: Indices): Subspace {
    return this.prefer(without(this.ground, kept)).submatrix(kept);
  }

  private submatrix(kept: Indices): Subspace {
    const { basic, nonbasic, rows, scales, determinant } = this.tableau;
    const down = range(0, basic.length).filter((i) => kept.has(basic[i]));
    const across = range(0, nonbasic.length).filter((k) => kept.has(nonbasic[k]));
    const tableau = {
      basic: down.map((i) => basic[i]),
      nonbasic: across.map((k) => nonbasic[k]),
      rows: down.map((i) => across.map((k) => rows[i][k])),
      scales: down.map((i) => scales[i]),
      determinant,
    };
    return new Subspace(this.size, tableau, this.poll);
  }

  /** W^⊥, whose tableau is −Tᵀ. */
  dual(): Subspace {
    const { basic, nonbasic, determinant } = this.tableau;
    const own = basic.map((_, i) => this.row(i));
    const rows = nonbasic.map((_, k) => {
      this.poll();
      return own.map((row) => (row[k] === 0n ? 0n : -row[k]));
    });
    const scales = rows.map(() => determinant);
    return new Subspace(
      this.size,
      { basic: [...nonbasic], nonbasic: [...basic], rows, scales, determinant },
      this.poll,
    );
  }

  /** The vector of W that agrees with v off the basis. */
  complete({ numerators: v, denominator }: ExactVector): ExactVector {
    const { basic, nonbasic, rows, scales, determinant } = this.tableau;
    const filled = range(0, nonbasic.length).filter((k) => v[nonbasic[k]] !== 0n);
    const w = new Array<bigint>(this.size).fill(0n);
    for (const k of filled) w[nonbasic[k]] = v[nonbasic[k]] * determinant;
    for (const [i, row] of rows.entries()) {
      let sum = 0n;
      for (const k of filled) if (row[k] !== 0n) sum -= row[k] * v[nonbasic[k]];
      w[basic[i]] = (sum * determinant) / scales[i];
    }
    return ExactVector.of(w, denominator * determinant);
  }

  /** The vector of W^⊥ that agrees with v on the basis. */
  completeDual({ numerators: v, denominator }: ExactVector): ExactVector {
    const { basic, nonbasic, determinant } = this.tableau;
    const w = new Array<bigint>(this.size).fill(0n);
    for (const [i, j] of basic.entries()) {
      if (v[j] === 0n) continue;
      w[j] = v[j] * determinant;
      const row = this.row(i);
      for (let k = 0; k < row.length; k++) if (row[k] !== 0n) w[nonbasic[k]] += row[k] * v[j];
    }
    return ExactVector.of(w, denominator * determinant);
  }

  /** The point of W + d that vanishes off the basis. */
  basicPoint(d: ExactVector): ExactVector {
    return d.minus(this.complete(d));
  }

  /** The point of W^⊥ + c that vanishes on the basis. */
  reducedCost(c: ExactVector): ExactVector {
    return c.minus(this.completeDual(c));
  }

  /** The circuit that is 1 at the nonbasic coordinate j. */
  circuit(j: number): ExactVector {
    return this.complete(this.unit(j));
  }

  /** The circuit of W^⊥ that is 1 at the basic coordinate j. */
  cocircuit(j: number): ExactVector {
    return this.completeDual(this.unit(j));
  }

  private unit(j: number): ExactVector {
    return ExactVector.zero(this.size).map((_, other) => (other === j ? 1n : 0n));
  }

  /** T, rounded. An entry may overflow. */
  toFloats(): Float64Array[] {
    const { rows, scales } = this.tableau;
    return rows.map((row, i) => {
      this.poll();
      const floats = new Float64Array(row.length);
      for (let k = 0; k < row.length; k++) if (row[k] !== 0n) floats[k] = quotientToNumber(row[k], scales[i]);
      return floats;
    });
  }
}
