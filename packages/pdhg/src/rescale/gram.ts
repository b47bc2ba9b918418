// What needs the whole spectrum of KKᵀ, and so suits small problems alone.
import { LimitError, type SparseMatrix, symmetricEigen, toSparse } from "@opt/linalg";
import { DenseWorkspace } from "@opt/linalg/internal";
import type { Space } from "../core/space.js";

const MOST_ROWS = 3000;
/** An eigenvalue below this share of the largest belongs to dependent rows. */
const RANK_TOLERANCE = 1e-13;

function gramMatrix(space: Space): Float64Array[] {
  const { heap, saddle } = space;
  const { rows } = saddle;
  if (rows > MOST_ROWS) {
    const needy = 'the options completePreconditioner and stepRule "theory" need a dense matrix';
    throw new LimitError(`${needy}, and take at most ${MOST_ROWS} rows; the standard form has ${rows}`);
  }
  return heap.scratch(() => {
    const { x, y, rowValues } = space.allocate();
    return Array.from({ length: rows }, (_, i) => {
      heap.viewF64(y, rows).fill(0)[i] = 1;
      space.multiplyTransposed(y, x);
      space.multiply(x, rowValues);
      return heap
        .viewF64(rowValues, rows)
        .slice()
        .fill(0, i + 1);
    });
  });
}

/** The least and the greatest positive singular value of K, or 1 if it has none. */
export function extremeSingularValues(space: Space): { least: number; greatest: number } {
  const { values } = symmetricEigen(gramMatrix(space), { vectors: false });
  const greatest = values.at(-1) || 1;
  const least = values.find((value) => value > RANK_TOLERANCE * greatest) ?? 1;
  return { least: Math.sqrt(least), greatest: Math.sqrt(greatest) };
}

/** (KKᵀ)^½ and (KKᵀ)^(−½), each completed by the identity on the null space. */
export interface GramRoots {
  root: SparseMatrix;
  inverseRoot: SparseMatrix;
}

export function gramRoots(space: Space): GramRoots {
  const { heap } = space;
  const { values, vectors } = symmetricEigen(gramMatrix(space));
  const m = values.length;
  const power = (exponent: number): SparseMatrix =>
    heap.scratch(() => {
      const [half, whole, dense] = [heap.f64(m * m), heap.f64(m * m), new DenseWorkspace(heap, m)];
      for (const [k, value] of values.entries()) {
        const weight = value > RANK_TOLERANCE * values[m - 1] ? value ** (exponent / 2) : 1;
        heap.viewF64(half, m * m).set(
          vectors[k].map((entry) => weight * entry),
          k * m,
        );
      }
      dense.multiply("tn", m, m, m, half, half, whole);
      return toSparse(vectors.map((_, i) => heap.viewF64(whole, m * m).slice(i * m, (i + 1) * m)));
    });
  return { root: power(0.5), inverseRoot: power(-0.5) };
}
