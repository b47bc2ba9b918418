import { Heap } from "@opt/kernels";
import { toSparse } from "@opt/linalg";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { modifyWeights } from "../endgame/weights.js";
import { choosePartition } from "../newton/partition.js";
import { putMatrices } from "../newton/system.js";
import { NormalFactor } from "./normal-factor.js";
import { NormalPcg } from "./pcg.js";
import { rebuiltPreconditioners } from "./preconditioners.js";

const budget = { interrupted: () => false, watch() {} };
const ROWS = 300;

/** Gives `work` a well-conditioned matrix with so many full columns, its factor, and a counter of steps. */
function withSystem(dense, work) {
  const random = new Random(dense);
  const columns = [
    ...Array.from({ length: dense }, () => random.permutation(ROWS)),
    ...Array.from({ length: 250 }, () => random.permutation(ROWS).slice(0, 3)),
    ...random.permutation(ROWS).map((i) => [i]),
  ];
  const [rowIndex, columnIndex] = [columns.flat(), columns.flatMap((entries, j) => entries.map(() => j))];
  const A = toSparse({
    rows: ROWS,
    columns: columns.length,
    rowIndex,
    columnIndex,
    values: rowIndex.map(() => random.nonzero(2)),
  });
  Heap.temporary((heap) => {
    const matrices = putMatrices(heap, A, undefined);
    const draw = (length) => heap.f64(Float64Array.from({ length }, () => 2 + random.uniform()));
    const [theta, rightSide] = [draw(A.columns), { x: draw(A.columns), y: draw(ROWS) }];
    const factor = new NormalFactor(
      heap,
      matrices,
      choosePartition(heap, matrices, dense ? "augmented" : "normal", budget),
      budget,
    );
    factor.factorise(theta);
    const stepsWith = (preconditioner) => {
      const pcg = new NormalPcg(heap, matrices, theta, budget.interrupted);
      const solution = { x: heap.f64(A.columns), y: heap.f64(ROWS) };
      expect(pcg.solve(rightSide, solution, preconditioner, { relative: 1e-8, absolute: Infinity, steps: 200 })).toBe(
        true,
      );
      return pcg.steps;
    };
    const built = (name) =>
      rebuiltPreconditioners()[name](factor, theta, { heap, matrices, rows: ROWS, columns: A.columns });
    work({ factor, theta, stepsWith, built, view: (at) => heap.viewF64(at, A.columns) });
  });
}

test("k dense columns cost k + 1 steps when left out, and none with the Woodbury formula", () => {
  withSystem(2, ({ factor, stepsWith, built }) => {
    expect(factor.dense).toEqual([0, 1]);
    expect(factor.factor.structure.nonzeros).toBeLessThan(ROWS ** 2 / 8);
    expect([stepsWith(factor), stepsWith(built("sparse-part"))]).toEqual([1, 3]);
  });
});

test("complete factors take one step, and incomplete ones more the more they drop", () => {
  withSystem(0, ({ factor, theta, stepsWith, built }) => {
    const [qr, rotated, dropped, patterned] = ["qr", "incomplete-qr", "incomplete-drop", "incomplete-pattern"].map(
      (name) => stepsWith(built(name)),
    );
    factor.factorise(theta, true);
    expect([qr, stepsWith(factor)]).toEqual([1, 1]);
    expect(Math.min(rotated, dropped)).toBeGreaterThan(1);
    expect(Math.max(rotated, dropped)).toBeLessThan(patterned);
  });
});

test("if Θ̄ − κΘ̂ has k nonzeros a solve takes k + 1 steps, and each update saves one", () => {
  withSystem(0, ({ factor, theta, stepsWith, view }) => {
    const weights = view(theta);
    for (const j of weights.keys()) weights[j] *= j < 3 ? 100 * (j + 1) : 8 + Math.sin(j);
    expect(stepsWith(factor)).toBeGreaterThan(7);
    const kappa = 8;
    view(theta).set(
      view(theta).map((entry, j) => (j < 3 ? entry : kappa * view(factor.stored)[j] * (1 + 0.01 * (j % 2)))),
    );
    const found = modifyWeights(view(theta).subarray(3), view(factor.stored).subarray(3));
    expect(found).toBeCloseTo(kappa, 0);
    factor.update(theta, found, 0);
    expect(stepsWith(factor)).toBe(4);
    factor.update(theta, 1, 2);
    expect(stepsWith(factor)).toBe(2);
  });
});
