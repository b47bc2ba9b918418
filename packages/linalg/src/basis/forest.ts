import type { SparseMatrix } from "../matrix/types.js";

/**
 * Whether no column has more than two entries, so that the rows are the nodes of a network and the columns its arcs.
 */
export function isNetwork({ columns, columnStart }: SparseMatrix): boolean {
  for (let j = 0; j < columns; j++) if (columnStart[j + 1] - columnStart[j] > 2) return false;
  return true;
}

/**
 * Kruskal's algorithm, for a network whose arcs may have gains. A tree carries potentials π with πᵀa = 0 on its arcs.
 * An arc with one end, or one that closes a cycle and has πᵀa ≠ 0, makes the tree span all of its rows: it then hangs
 * from the ground, where π = 0. Returns the independent columns in `order`, up to `most` of them.
 */
export function growForest(A: SparseMatrix, order: Int32Array, tolerance: number, most: number): number[] {
  const { rows: ground, columnStart, rowIndex, values } = A;
  const parent = new Int32Array(ground + 1).map((_, i) => i);
  /** A node's potential over that of its parent. */
  const ratio = new Float64Array(ground + 1).fill(1);

  /** The root above entry k, and the entry times its row's potential. Halves the path on the way. */
  function climb(k: number, end: number): { root: number; term: number } {
    if (k >= end) return { root: ground, term: 0 };
    let term = values[k];
    let i = rowIndex[k];
    for (; parent[i] !== i; i = parent[i]) {
      ratio[i] *= ratio[parent[i]];
      parent[i] = parent[parent[i]];
      term *= ratio[i];
    }
    return { root: i, term: i === ground ? 0 : term };
  }

  const chosen: number[] = [];
  for (let next = 0; next < order.length && chosen.length < most; next++) {
    const j = order[next];
    const tail = climb(columnStart[j], columnStart[j + 1]);
    const head = climb(columnStart[j] + 1, columnStart[j + 1]);
    if (tail.root === head.root) {
      if (!(Math.abs(tail.term + head.term) > tolerance * Math.abs(tail.term))) continue;
      parent[tail.root] = ground;
    } else {
      // The ground has the highest number, so it stays a root.
      const [lower, higher] = tail.root < head.root ? [tail, head] : [head, tail];
      parent[lower.root] = higher.root;
      ratio[lower.root] = -higher.term / lower.term;
    }
    chosen.push(j);
  }
  return chosen;
}
