import { Heap } from "@opt/kernels";
import { toSparse } from "@opt/linalg";
import { times, transposeTimes } from "@opt/linalg/internal";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { DirectSystem } from "./direct.js";
import { choosePartition } from "./partition.js";

const budget = { interrupted: () => false, watch() {} };

import { putMatrices } from "./system.js";

/** Random columns of the given lengths, and a slack for each row. */
function matrixOf(random, rows, lengths) {
  const columns = [
    ...lengths.map((length) => random.permutation(rows).slice(0, length)),
    ...random.permutation(rows).map((i) => [i]),
  ];
  const rowIndex = columns.flat();
  const columnIndex = columns.flatMap((entries, j) => entries.map(() => j));
  return toSparse({
    rows,
    columns: columns.length,
    rowIndex,
    columnIndex,
    values: rowIndex.map(() => random.nonzero(3)),
  });
}

const repeated = (count, length) => new Array(count).fill(length);

test.each([
  ["normal equations for short columns", 200, repeated(300, 2), 0],
  ["normal equations for a dense block", 150, [...repeated(300, 120), ...repeated(40, 3)], 0],
  ["dense columns kept apart", 400, [...repeated(3, 400), ...repeated(100, 2)], 3],
  ["the augmented system for a tall matrix", 1500, repeated(60, 100), 60],
])("cost picks %s, and the solution meets both equations", (_, rows, lengths, leastKept) => {
  const random = new Random(rows);
  const A = matrixOf(random, rows, lengths);
  const draw = (length, entry) => Float64Array.from({ length }, entry);
  const weights = draw(A.columns, () => 10 ** (6 * random.uniform() - 3));
  const [f, g] = [A.columns, rows].map((length) => draw(length, () => random.normal()));
  Heap.temporary((heap) => {
    const matrices = putMatrices(heap, A, undefined);
    const partitions = ["auto", "normal", "augmented"].map((choice) => choosePartition(heap, matrices, choice, budget));
    const [auto, normal, augmented] = partitions;
    expect([normal.kept.length, augmented.kept.length]).toEqual([0, A.columns]);
    expect(auto.kept.length > 0).toBe(leastKept > 0);
    expect([...auto.kept.subarray(0, leastKept)]).toEqual([...new Array(leastKept).keys()]);
    expect(auto.cost).toBeLessThanOrEqual(Math.min(normal.cost, 2 * augmented.cost));

    for (const partition of partitions) {
      const system = new DirectSystem(heap, matrices, partition, budget);
      const solution = { x: heap.f64(A.columns), y: heap.f64(rows) };
      system.prepare(heap.f64(weights), { mu: 1, gap: 1, balance: 1 });
      system.solve({ x: heap.f64(f), y: heap.f64(g) }, solution, { primal: 1e-9, dual: 1e-9 });
      const [dx, dy] = [heap.viewF64(solution.x, A.columns), heap.viewF64(solution.y, rows)];
      const dual = transposeTimes(A, dy).map((entry, j) => entry - weights[j] * dx[j] - f[j]);
      const primal = times(A, dx).map((entry, i) => entry - g[i]);
      expect(Math.max(...dual.map(Math.abs), ...primal.map(Math.abs))).toBeLessThan(2e-9);
    }
  });
});
