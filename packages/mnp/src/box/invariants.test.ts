import { Heap } from "@opt/kernels";
import { pivotedQr } from "@opt/linalg";
import { describe, expect, test } from "vitest";
import { ColumnFactor } from "../algebra/factor.js";
import { ScaledMatrix } from "../algebra/matrix.js";
import { toColumns } from "../input.js";
import { inner, type Rows, times, transposed, uniformProblem } from "../problems.fixtures.js";
import { Run } from "../run.js";
import type { LeastSquaresOptions } from "../types.js";
import { Iterate } from "./iterate.js";
import { boundedLeastSquares } from "./least-squares.js";
import { toSettings } from "./settings.js";
import { solveBox } from "./solve.js";

/** What the solver showed, in its own units, with the residual and gradient recomputed here. */
interface Event {
  kind: string;
  x: number[];
  step: number[];
  free: number[];
  square: number;
  gradient: number[];
}

function trace(given: { A: Rows; b: number[] }, options: LeastSquaresOptions) {
  return Heap.temporary((heap) => {
    const matrix = new ScaledMatrix(heap, toColumns(given.A));
    const settings = toSettings(options, matrix.columns);
    const iterate = new Iterate(matrix, Float64Array.from(given.b), settings.bounds, 1e-12);
    const A = given.A.map((row) => row.map((entry, j) => entry / matrix.units[j]));
    const columns = transposed(A);
    const events: Event[] = [];
    const run = new Run({}, matrix.columns, 0);
    solveBox(iterate, new ColumnFactor(matrix), settings, undefined, run, (kind, { x, free }, step) => {
      const r = times(A, x).map((value, i) => value - given.b[i] / iterate.unit);
      const J = [...free.keys()].filter((j) => free[j]);
      events.push({ kind, x: [...x], step: [...step], free: J, square: inner(r, r), gradient: times(columns, r) });
    });
    return { A, columns, events, upper: iterate.upper, units: matrix.units };
  });
}

const wide = uniformProblem(15, 26, 3);
const dependentRows = { A: [...wide.A, wide.A[0], wide.A[1]], b: [...wide.b, 1, -1] };
const weights = Array.from({ length: 26 }, (_, j) => 1 + j);
const variants = (["projected-gradient", "frank-wolfe", "coordinate"] as const).flatMap((method) =>
  (["local-norm", "oblivious", { weights }] as const).flatMap((centroid) =>
    (method === "frank-wolfe" ? [1] : [1, Infinity]).map((upper) => ({ method, centroid, upper })),
  ),
);

describe.each([
  ["independent", wide],
  ["dependent", dependentRows],
])("with %s rows", (_, problem) => {
  test.each(variants)("$method, $centroid, x ≤ $upper keeps the paper's invariants", (options) => {
    const { A, columns, events, upper, units } = trace(problem, options);
    const partitions = new Set<string>();
    let chosen = 0;
    for (const [k, { kind, x, step, free, square, gradient }] of events.entries()) {
      const before = events[k - 1];
      expect(x.every((value, j) => value >= 0 && value <= upper[j])).toBe(true);
      if (before) expect(square).toBeLessThanOrEqual(before.square + 1e-6);
      if (kind === "update" && before) {
        expect(square).toBeLessThan(before.square);
        expect(x.every((value, j) => (value - before.x[j]) * before.gradient[j] <= 0)).toBe(true);
      }
      if (kind === "blocked") expect(free.length).toBeLessThan(before.free.length);
      if (kind === "stable") {
        for (const j of free) expect(gradient[j]).toBeCloseTo(0, 9);
        const partition = x.map((value, j) => (free.includes(j) ? "free" : value)).join();
        expect(partitions.has(partition)).toBe(false);
        partitions.add(partition);
      }
      if (kind !== "centroid") continue;
      // The residual at the centroid is orthogonal to the free columns.
      const moved = times(A, step);
      for (const j of free) expect(gradient[j] + inner(columns[j], moved)).toBeCloseTo(0, 8);
      // The gradient of the centroid's own objective lies in the range of A_Jᵀ.
      const pull = free.map((j) => {
        if (options.centroid === "oblivious") return x[j] + step[j];
        const local = 1 / x[j] + 1 / (upper[j] - x[j]);
        return (options.centroid === "local-norm" ? local : weights[j] / units[j]) ** 2 * step[j];
      });
      const qr = pivotedQr(free.map((j) => columns[j]));
      if (qr.rank === free.length) continue;
      chosen++;
      const outside = qr.project(pull).map((value, i) => value - pull[i]);
      expect(Math.hypot(...outside)).toBeLessThanOrEqual(1e-6 * Math.hypot(...pull));
    }
    // Coordinate updates keep the free columns independent; the others must have had to choose.
    expect(chosen > 0).toBe(options.method !== "coordinate");
  });
});

test.each(["projected-gradient", "coordinate"] as const)("a %s update gains what Lemma 4.6 says", (method) => {
  const { A, columns, events } = trace(uniformProblem(30, 45, 1), { method });
  const updates = [...events.keys()].filter((k) => k > 0 && events[k].kind === "update");
  expect(updates.length).toBeGreaterThan(1);
  for (const k of updates) {
    const z = events[k - 1].gradient.map((slope) => Math.max(-slope, 0));
    const j = z.indexOf(Math.max(...z));
    const image = times(A, z);
    const gain =
      method === "coordinate" ? z[j] ** 2 / inner(columns[j], columns[j]) : inner(z, z) ** 2 / inner(image, image);
    expect(events[k - 1].square - events[k].square).toBeCloseTo(gain, 10);
  }
});

test("a Frank-Wolfe update covers the same share of the way to a vertex in each coordinate", () => {
  const { events, upper } = trace(uniformProblem(60, 80, 1), { method: "frank-wolfe", upper: 1 });
  const k = events.findIndex(({ kind }, index) => index > 0 && kind === "update");
  const { x, gradient } = events[k - 1];
  const moving = [...x.keys()].filter((j) => (x[j] === 0 ? gradient[j] < -1e-9 : gradient[j] > 1e-9));
  const shares = moving.map((j) => Math.abs(events[k].x[j] - x[j]) / upper[j]);
  expect(shares.length).toBeGreaterThan(1);
  for (const share of shares) expect(share / shares[0]).toBeCloseTo(1, 10);
});

test("lazy stabilisation makes several updates in a major cycle", () => {
  const { events } = trace(wide, { method: "projected-gradient", updatesPerCycle: 3 });
  expect(events.slice(0, 4).map(({ kind }) => kind)).toEqual(["update", "update", "update", "centroid"]);
});

test.each([
  [{ method: "projected-gradient", centroid: "oblivious" }, 6.4, 201.8, 4],
  [{ method: "projected-gradient" }, 2, 17.4, 20],
  [{ method: "coordinate" }, 128.8, 157.6, 10],
  [{ method: "projected-gradient", upper: 1 }, 2.6, 27.2, 10],
  [{ method: "frank-wolfe", upper: 1 }, 2.6, 28.2, 10],
] as const)(
  "%o takes about the published %d major and %d minor cycles at 100 × 200",
  (options, major, minor, count) => {
    const results = Array.from({ length: count }, (_, k) => {
      const { A, b } = uniformProblem(100, 200, k + 1);
      return boundedLeastSquares(A, b, options);
    });
    for (const [field, published] of [
      ["iterations", major],
      ["minorCycles", minor],
    ] as const) {
      const mean = results.reduce((sum, result) => sum + result[field], 0) / count;
      expect(Math.abs(Math.log2(mean / published))).toBeLessThan(1);
    }
  },
);

test("coordinates that vanish together at a degenerate answer do not take a minor cycle each", () => {
  const { A } = uniformProblem(150, 155, 1);
  const b = A.map((row) => row[0] + row[1] / 2);
  for (const centroid of ["local-norm", "oblivious"] as const) {
    const { status, minorCycles } = boundedLeastSquares(A, b, { method: "projected-gradient", centroid });
    expect(status).toBe("optimal");
    expect(minorCycles).toBeLessThan(20);
  }
});
