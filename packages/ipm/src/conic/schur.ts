import type { MatrixScratch, SemidefiniteScaling } from "@opt/cones/internal";
import type { SparseMatrix } from "@opt/core";
import { conicKernels, type F64, type Factor, f64At, type Heap, type I32, type Ref, SchurBlock } from "@opt/kernels";
import { SCATTER_COST } from "../newton/terms.js";
import type { Part } from "./product.js";

/** The nodes that appear in some columns of Mᵀ, each with its number of entries there. */
export function supportOf(Mt: SparseMatrix, from: number, to: number): Map<number, number> {
  const counts = new Map<number, number>();
  for (let k = Mt.columnStart[from]; k < Mt.columnStart[to]; k++)
    counts.set(Mt.rowIndex[k], (counts.get(Mt.rowIndex[k]) ?? 0) + 1);
  return counts;
}

/** Scratch that the blocks share: the weight W, and one packed Schur complement. */
export interface SchurScratch extends MatrixScratch {
  W: F64;
  slot: I32;
  packed: F64;
}

/**
 * What a semidefinite cone adds to the Newton matrix: the traces tr(AᵢWAⱼW) over its nodes' matrices. Each W·Aᵢ·W is
 * paired only with sparser matrices, and is formed in full only where that is cheaper than forming the entries that
 * those touch (Fujisawa, Kojima and Nakata).
 */
export class SchurComplement {
  private readonly block: Ref<SchurBlock>;
  private readonly start: Int32Array;
  private readonly positions: I32;
  private readonly ranks: I32;
  private readonly kernels;

  constructor(
    heap: Heap,
    private readonly part: Part<SemidefiniteScaling>,
    Mt: SparseMatrix,
    private readonly side: number,
    position: Int32Array,
    private readonly scratch: SchurScratch,
  ) {
    const { order, size } = part.scaling;
    const counts = supportOf(Mt, part.at, part.at + size);
    const byPosition = [...counts.keys()].sort((a, b) => position[a] - position[b]);
    const bySparsity = byPosition.toSorted((a, b) => (counts.get(a) as number) - (counts.get(b) as number));
    const rankOf = new Map(bySparsity.map((node, rank) => [node, rank]));
    const start = new Int32Array(bySparsity.length + 1);
    for (const [rank, node] of bySparsity.entries()) start[rank + 1] = start[rank] + (counts.get(node) as number);

    const next = start.slice();
    const [row, column] = [0, 0].map(() => new Int32Array(start[bySparsity.length]));
    const value = new Float64Array(row.length);
    for (let p = 0, coordinate = part.at; p < order; p++) {
      for (let q = 0; q <= p; q++, coordinate++) {
        for (let k = Mt.columnStart[coordinate]; k < Mt.columnStart[coordinate + 1]; k++) {
          const place = next[rankOf.get(Mt.rowIndex[k]) as number]++;
          row[place] = p;
          column[place] = q;
          value[place] = Mt.values[k] * (p === q ? 1 : Math.SQRT2);
        }
      }
    }
    const { W, slot, matrices } = scratch;
    const entries = { start: heap.i32(start), row: heap.i32(row), column: heap.i32(column), value: heap.f64(value) };
    this.block = heap.record(SchurBlock, { order, ...entries, W, product: matrices[0], selected: matrices[1], slot });
    this.start = start;
    this.positions = heap.i32(byPosition.map((node) => position[node]));
    this.ranks = heap.i32(byPosition.map((node) => rankOf.get(node) as number));
    this.kernels = heap.kernels(conicKernels);
  }

  addTo(factor: Ref<Factor>): void {
    const { kernels, block, start } = this;
    const { order } = this.part.scaling;
    const { dense, matrices, W, packed } = this.scratch;
    const [product, selected, full] = matrices;
    const count = start.length - 1;
    this.part.scaling.writeWeight(W);
    for (let i = 0; i < count; i++) {
      const out = f64At(packed, (i * (i + 1)) / 2);
      const depth = kernels.multiplyConstraint(block, i);
      if (SCATTER_COST * (depth - 1) * start[i + 1] <= (depth + 8) * order * order) {
        kernels.tracesBySparseEntries(block, i, depth, out);
      } else {
        dense.multiply("tn", order, order, depth, selected, product, full, true);
        kernels.tracesWithDense(block, i, full, out);
      }
    }
    kernels.addClique(factor, count, this.positions, this.ranks, packed, this.side);
  }
}
