import { LimitError, type SparseMatrix } from "@opt/core";
import type { Heap } from "@opt/kernels";
import { type Structure, TripletList, zeroMatrix } from "@opt/linalg/internal";
import type { Budget } from "./budget.js";
import { analyseNormal } from "./normal.js";
import type { Matrices } from "./system.js";
import { findDensePart, lengthOf } from "./terms.js";

/**
 * Which columns stay in the Newton system. The others, E, are eliminated, which leaves the quasi-definite matrix
 * ```
 * [ A_E·Θ·A_Eᵀ    A_K          ]      Θ = (W + diag Q)⁻¹ on E
 * [ A_Kᵀ          −(Q + W)_KK  ]
 * ```
 * Keeping none gives the normal equations, keeping all the augmented system, and keeping the dense ones something
 * between.
 */
export interface Partition {
  kept: Int32Array;
  /** A with the kept columns emptied, and empty rows added up to the order of the system. */
  eliminated: SparseMatrix;
  /** The part that never changes: A_K and its transpose, and −Q off its diagonal. */
  constant: SparseMatrix;
  structure: Structure;
  /** Of one assembly and factorisation, in flops of the dense kernel. */
  cost: number;
}

export type Formulation = "auto" | "normal" | "augmented";

/** What an entry of the factor costs over an iteration's solves, in flops of the dense kernel. */
const ENTRY_COST = 80;
/** A system that keeps columns is less stable, so it must be this much cheaper. */
const PREMIUM = 1.5;
/** Lengths of the longest column to eliminate. */
const [KEEP_ALL, KEEP_NONE] = [-1, Infinity];

function isCoupled(Q: SparseMatrix | undefined, j: number): boolean {
  return Q !== undefined && lengthOf(Q, j) > 0 && (lengthOf(Q, j) > 1 || Q.rowIndex[Q.columnStart[j]] !== j);
}

/** The columns with more than `longest` entries, and those that Q couples to others. */
function columnsToKeep({ A, Q }: Matrices, longest: number): Int32Array {
  const kept: number[] = [];
  for (let j = 0; j < A.columns; j++) if (lengthOf(A, j) > longest || isCoupled(Q, j)) kept.push(j);
  return Int32Array.from(kept);
}

type Parts = Pick<Partition, "eliminated" | "constant">;

function split({ A, Q }: Matrices, kept: Int32Array): Parts {
  const size = A.rows + kept.length;
  if (kept.length === 0) return { eliminated: A, constant: zeroMatrix(size, size) };
  const node = new Int32Array(A.columns).fill(-1);
  let keptEntries = 0;
  for (let k = 0; k < kept.length; k++) {
    node[kept[k]] = A.rows + k;
    keptEntries += lengthOf(A, kept[k]);
  }
  const constant = new TripletList(2 * keptEntries + (Q?.values.length ?? 0));
  const columnStart = new Int32Array(A.columns + 1);
  const rowIndex = new Int32Array(A.values.length - keptEntries);
  const values = new Float64Array(rowIndex.length);
  for (let j = 0, used = 0; j < A.columns; j++) {
    for (let k = A.columnStart[j]; k < A.columnStart[j + 1]; k++) {
      if (node[j] < 0) {
        rowIndex[used] = A.rowIndex[k];
        values[used++] = A.values[k];
      } else {
        constant.addSymmetric(A.rowIndex[k], node[j], A.values[k]);
      }
    }
    columnStart[j + 1] = used;
    if (!Q) continue;
    for (let k = Q.columnStart[j]; k < Q.columnStart[j + 1]; k++) {
      if (Q.rowIndex[k] !== j) constant.add(node[Q.rowIndex[k]], node[j], -Q.values[k]);
    }
  }
  return {
    eliminated: { rows: size, columns: A.columns, columnStart, rowIndex, values },
    constant: constant.toMatrix(size, size),
  };
}

/** The multiply-adds of one assembly, and the longest column among those eliminated, which makes a clique. */
function survey(A: SparseMatrix, longest: number): { products: number; clique: number } {
  let [products, clique] = [0, 0];
  for (let j = 0; j < A.columns; j++) {
    const length = lengthOf(A, j);
    if (length > longest) continue;
    products += (length * (length + 1)) / 2;
    clique = Math.max(clique, length);
  }
  return { products, clique };
}

/** Eliminates the columns of up to `longest` entries. Gives up as soon as the cost is sure to pass `ceiling`. */
function evaluate(
  heap: Heap,
  matrices: Matrices,
  longest: number,
  ceiling: number,
  budget: Budget,
): Partition | undefined {
  const { clique } = survey(matrices.A, longest);
  if (clique ** 3 / 3 + (ENTRY_COST * clique ** 2) / 2 > ceiling) return undefined;
  const kept = columnsToKeep(matrices, longest);
  const parts = split(matrices, kept);
  const assembly = findDensePart(parts.eliminated).cost;
  if (assembly > ceiling) return undefined;
  const structure = heap.scratch(() => {
    const tooMany = (nonzeros: number): boolean =>
      nonzeros * (ENTRY_COST + nonzeros / parts.constant.rows) > ceiling - assembly;
    return analyseNormal(heap, parts.eliminated, parts.constant, {
      budget,
      tooMany,
      placed: kept.length === 0 ? matrices.inHeap : undefined,
    });
  });
  return structure && { kept, ...parts, structure, cost: assembly + structure.flops + ENTRY_COST * structure.nonzeros };
}

/** Takes the cheapest of a few candidates. The likeliest goes first, so that bounds can rule out the rest unordered. */
export function choosePartition(heap: Heap, matrices: Matrices, formulation: Formulation, budget: Budget): Partition {
  let best: Partition | undefined;
  let bestCost = Infinity;
  let refusal: unknown;
  const consider = (longest: number): void => {
    const premium = longest === KEEP_NONE ? 1 : PREMIUM;
    try {
      const candidate = evaluate(heap, matrices, longest, bestCost / premium, budget);
      if (candidate && premium * candidate.cost < bestCost) [best, bestCost] = [candidate, premium * candidate.cost];
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      refusal = error;
    }
  };

  if (formulation === "auto") {
    const { A, Q } = matrices;
    const entries = A.values.length + (Q?.values.length ?? 0);
    const dense = Math.max(30, (8 * A.values.length) / (A.columns || 1));
    const [whole, sparse] = [survey(A, KEEP_NONE), survey(A, dense)];
    const swells = (products: number): boolean => Math.min(products, A.rows ** 2 / 2) > 8 * entries;
    if (swells(sparse.products)) consider(KEEP_ALL);
    if (whole.clique > dense && whole.clique ** 3 > 500 * entries) consider(dense);
    consider(KEEP_NONE);
    // Beside so dear a factorisation, one more ordering costs little.
    if (!swells(sparse.products) && bestCost > 30_000 * entries) consider(KEEP_ALL);
  } else {
    consider(formulation === "normal" ? KEEP_NONE : KEEP_ALL);
  }
  if (!best) throw refusal;
  return best;
}
