import { transpose } from "../matrix/sparse.js";
import { TripletList } from "../matrix/triplet-list.js";
import type { SparseMatrix } from "../matrix/types.js";
import { Elimination } from "./elimination.js";
import { integerTimes, integerTransposeTimes, placesIn, submatrix } from "./integer-matrix.js";
import type { ModularSystem } from "./lifting.js";
import { digitsOf, FIRST_PRIME, primeBelow } from "./modular.js";
import { Recovery } from "./recovery.js";
import type { Checkpoint, IntegerMatrix, ScaledVector } from "./types.js";

/** The entries of a factor that lie on pivots, with the steps as columns. */
function triangle(entries: TripletList, places: Int32Array, size: number): SparseMatrix {
  const kept = new TripletList(entries.count);
  for (let k = 0; k < entries.count; k++) {
    const place = places[entries.rowIndex[k]];
    if (place >= 0) kept.add(place, entries.columnIndex[k], entries.values[k]);
  }
  return kept.toMatrix(size, size);
}

function layersOf(B: IntegerMatrix, prime: number): SparseMatrix[] {
  const layers = [new TripletList(B.values.length)];
  for (let j = 0; j < B.columns; j++) {
    for (let k = B.columnStart[j]; k < B.columnStart[j + 1]; k++) {
      const digits = digitsOf(B.values[k], prime);
      while (layers.length < digits.length) layers.push(new TripletList());
      for (let t = 0; t < digits.length; t++) layers[t].add(B.rowIndex[k], j, digits[t]);
    }
  }
  return layers.map((layer) => layer.toMatrix(B.rows, B.columns));
}

/**
 * Exact solves with B = A[rows, columns], a nonsingular submatrix as large as the rank of A modulo a prime. That is the
 * true rank unless the prime is unlucky; `withNextPrime` tries another. Vectors follow the order of `rows` and
 * `columns`.
 */
export class IntegerLu {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  private readonly B: IntegerMatrix;
  private readonly transposed: ModularSystem;
  private direct: ModularSystem | undefined;

  constructor(
    private readonly A: IntegerMatrix,
    private readonly checkpoint?: Checkpoint,
    prime = FIRST_PRIME,
  ) {
    const { pivotRows, pivotColumns, inverses, lower, upper } = new Elimination(A, prime, checkpoint);
    this.rows = pivotRows;
    this.columns = pivotColumns;
    this.B = submatrix(A, pivotRows, pivotColumns);
    this.transposed = {
      prime,
      layers: layersOf(this.B, prime),
      lower: transpose(triangle(upper, placesIn(pivotColumns, A.columns), inverses.length)),
      inverses: new Float64Array(inverses),
      upper: triangle(lower, placesIn(pivotRows, A.rows), inverses.length),
    };
  }

  withNextPrime(): IntegerLu {
    return new IntegerLu(this.A, this.checkpoint, primeBelow(this.transposed.prime));
  }

  /** B⁻¹b. */
  solve(b: readonly bigint[]): ScaledVector {
    const { layers, lower, upper } = this.transposed;
    this.direct ??= {
      ...this.transposed,
      layers: layers.map(transpose),
      lower: transpose(upper),
      upper: transpose(lower),
    };
    return this.lift(this.direct, b, integerTimes);
  }

  /** B⁻ᵀc. */
  solveTransposed(c: readonly bigint[]): ScaledVector {
    return this.lift(this.transposed, c, integerTransposeTimes);
  }

  private lift(system: ModularSystem, b: readonly bigint[], times: typeof integerTimes): ScaledVector {
    if (b.every((entry) => entry === 0n)) return { numerators: [...b], denominator: 1n };
    for (const recovery = new Recovery(system, b, this.checkpoint); ; ) {
      const x = recovery.next();
      if (times(this.B, x.numerators).every((entry, i) => entry === b[i] * x.denominator)) return x;
    }
  }
}
