// The preconditioners of Wang and O'Leary's section 2.3 that stand in for the Cholesky factor, and are made anew in
// each iteration.
import type { SparseMatrix } from "@opt/core";
import { type IncompleteFactorization, incompleteCholesky, incompleteQr } from "@opt/linalg";
import { TripletList } from "@opt/linalg/internal";
import { NORMAL_SHIFTS } from "../newton/regulariser.js";
import type { Strategy } from "./system.js";

type Build = NonNullable<Strategy["build"]>;

const DROP_TOLERANCE = 1e-4;
/** What an entry of a factor by columns costs in a solve, in flops of the dense kernel. */
const ENTRY_COST = 40;

/** `factorise` is given B = √Θ·Aᵀ by rows, with its columns in the order that keeps the complete factor sparse. */
function approximately(factorise: (Bt: SparseMatrix) => IncompleteFactorization): Build {
  return ({ factor }, theta, { heap, matrices: { A }, rows, columns }) => {
    const { order, position } = factor.structure;
    const weights = heap.viewF64(theta, columns);
    const values = A.values.slice();
    for (let j = 0; j < columns; j++) {
      for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) values[k] *= Math.sqrt(weights[j]);
    }
    const made = factorise({ ...A, rowIndex: A.rowIndex.map((i) => position[i]), values });
    return {
      solveCost: ENTRY_COST * made.lower().values.length,
      solve(r, z) {
        const [given, wanted] = [heap.viewF64(r, rows), heap.viewF64(z, rows)];
        const permuted = Float64Array.from(order, (i) => given[i]);
        // A residual that has overflowed must end the iteration, and not be refused as bad input.
        const solution = permuted.every(Number.isFinite) ? made.solve(permuted) : permuted;
        for (let k = 0; k < rows; k++) wanted[order[k]] = solution[k];
      },
    };
  };
}

/** The lower triangle of BᵀB, shifted so that an empty row has a pivot. */
function gram({ rows, columns, columnStart, rowIndex, values }: SparseMatrix): SparseMatrix {
  const entries = new TripletList(values.length);
  for (let i = 0; i < rows; i++) entries.add(i, i, NORMAL_SHIFTS.dual);
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      for (let q = columnStart[j]; q < columnStart[j + 1]; q++) {
        if (rowIndex[p] >= rowIndex[q]) entries.add(rowIndex[p], rowIndex[q], values[p] * values[q]);
      }
    }
  }
  return entries.toMatrix(rows, rows);
}

function byRotations(dropTolerance: number): Build {
  return approximately(({ rows, columns, columnStart, rowIndex, values }) =>
    incompleteQr(
      { rows: columns, columns: rows, rowStart: columnStart, columnIndex: rowIndex, values },
      { dropTolerance },
    ),
  );
}

export function rebuiltPreconditioners(): Record<string, Build> {
  return {
    "sparse-part": (factor, theta) =>
      factor.factorise(theta) ? { solveCost: factor.solveCost, solve: factor.solveSparse } : undefined,
    qr: byRotations(0),
    "incomplete-qr": byRotations(DROP_TOLERANCE),
    "incomplete-pattern": approximately((Bt) => incompleteCholesky(gram(Bt))),
    "incomplete-drop": approximately((Bt) => incompleteCholesky(gram(Bt), { dropTolerance: DROP_TOLERANCE })),
  };
}
