import { Heap } from "@opt/kernels";
import { pivotedQr, symmetricEigen, toSparse } from "@opt/linalg";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import {
  apply,
  columnsOf,
  gaussian,
  largest,
  list,
  minus,
  norm,
  tableau,
  UNLIMITED,
} from "../inexact/algebra.fixtures.js";
import { Directions } from "./directions.js";
import { layersByGap, layersBySide } from "./layers.js";
import { between, meanGap, shareLeft } from "./neighbourhood.js";

const typed = (v) => Float64Array.from(v);

/** The ends of the layered and the affine step from the central point with this x. */
function steps(A, x, layers, weights = x.map((xj) => xj * xj)) {
  const point = { x: typed(x), y: new Float64Array(A.length), s: typed(x.map((xj) => 1 / xj)) };
  const data = { b: typed(apply(A, x)), c: point.s };
  return Heap.temporary((heap) => {
    const directions = new Directions(heap, toSparse(A), UNLIMITED);
    const layered = directions.layered(
      data,
      layers.map((layer) => Int32Array.from(layer)),
      typed(weights),
      1,
    );
    return { point, layered, affine: directions.newton(data, point, 0) };
  });
}

/** The definition: from v, minimise ‖scale∘v‖ on each layer in turn along the orthonormal directions that are left. */
function byDefinition(start, freedom, layers, scale) {
  let [v, free] = [[...start], freedom];
  for (const layer of layers) {
    if (free.length === 0) break;
    const block = free.map((direction) => layer.map((j) => (Math.abs(direction[j]) > 1e-11 ? direction[j] : 0)));
    const qr = pivotedQr(block, { tolerance: 1e-9 });
    const combine = (mixes) => mixes.map((mix) => apply(columnsOf(free), mix));
    const moving = combine(qr.range());
    if (moving.length > 0) {
      const weighted = layer.map((j) => moving.map((direction) => scale[j] * direction[j]));
      v = minus(v, apply(columnsOf(moving), pivotedQr(weighted).solve(layer.map((j) => scale[j] * v[j]))));
    }
    free = combine(qr.complement());
  }
  return v;
}

/** χ̄: the largest ‖B⁻¹A‖ over all bases. */
function chiBar(A) {
  const subsets = list(2 ** A[0].length, (bits) => [...A[0].keys()].filter((j) => (bits >> j) & 1));
  const tableaux = subsets
    .flatMap((subset) => (subset.length === A.length && [tableau(A, subset)]) || [])
    .filter(Boolean);
  return Math.max(...tableaux.map((T) => Math.sqrt(symmetricEigen(T.map((column) => apply(T, column))).values.at(-1))));
}

test("a worked example", () => {
  const { layered, affine } = steps(
    [
      [1, 1, 1, 0],
      [0, 1, 2, 1],
    ],
    [4, 2, 0.5, 0.25],
    [
      [0, 1],
      [2, 3],
    ],
  );
  expect(largest(minus(layered.x, [3.25, 3.25, 0, 0]))).toBeLessThan(1e-12);
  expect(largest(minus(layered.s, [0, 0, 1.25, 3.75]))).toBeLessThan(1e-12);
  expect(largest(minus(affine.x, [32 / 9, 8 / 3, 5 / 18, 1 / 36]))).toBeLessThan(1e-12);
});

test("the layered step is that of the definition, also where layers lack rank", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const A = list(6, () => list(14, () => (random.chance(0.35) ? random.nonzero(3) : 0)));
    const x = list(14, () => 10 ** random.uniform());
    const layers = list(4, (k) => [...x.keys()].filter((j) => ((j + seed) % 7) >> 1 === k));
    const { point, layered } = steps(A, x, layers);
    const qr = pivotedQr(columnsOf(A));
    expect(largest(minus(layered.x, byDefinition(x, qr.complement(), layers.toReversed(), point.s)))).toBeLessThan(
      1e-6,
    );
    expect(largest(minus(layered.s, byDefinition(point.s, qr.range(), layers, x)))).toBeLessThan(1e-6);
    expect(largest(minus(minus(point.s, layered.s), apply(columnsOf(A), layered.y)))).toBeLessThan(1e-10);
  }
});

test("one layer is affine scaling, and a layer's x does not see the weights of those before it", () => {
  const random = new Random(1);
  const [A, x] = [gaussian(random, 5, 9), list(9, () => 10 ** random.uniform())];
  const { layered, affine } = steps(A, x, [[...x.keys()]]);
  for (const key of ["x", "y", "s"]) expect(largest(minus(layered[key], affine[key]))).toBeLessThan(1e-7);
  const layers = [
    [0, 1],
    [2, 3, 4, 5, 6, 7, 8],
  ];
  const [usual, changed] = [1, 1e6].map((factor) =>
    steps(
      A,
      x,
      layers,
      x.map((xj, j) => xj * xj * (j === 0 ? factor : 1)),
    ).layered.x.slice(2),
  );
  expect(largest(usual)).toBeGreaterThan(0.1);
  expect(largest(minus(usual, changed))).toBeLessThan(1e-7);
});

test.each([1e4, 1e6])(
  "with gaps of %d the layered step is near the affine one, and Lemma 4.6 bounds its gain",
  (size) => {
    const random = new Random(2);
    const A = list(3, () => list(7, () => random.nonzero(2)));
    const layers = [
      [0, 1],
      [2, 3, 4],
      [5, 6],
    ];
    const x = layers.flatMap((layer, k) => layer.map(() => (1 + random.uniform()) * (2 * size) ** (1 - k)));
    const chi = chiBar(A);
    const { point, layered, affine } = steps(A, x, layers);
    expect(size).toBeGreaterThan(4 * 3 * chi);
    const apart = x.flatMap((xj, j) => [(layered.x[j] - affine.x[j]) / xj, (layered.s[j] - affine.s[j]) * xj]);
    expect(largest(apart)).toBeLessThan((12 * Math.sqrt(7) * chi) / size);
    const eta = (0.25 - 2 * 0.25 ** 2) / 1.5;
    if (size < (96 * 7 * chi) / eta) return;
    const residual = largest(x.map((xj, j) => Math.min(Math.abs(layered.x[j] / xj), Math.abs(layered.s[j] * xj))));
    const gap = meanGap(between(point, layered, shareLeft(point, layered, 0.5)));
    expect(gap).toBeLessThan(Math.min(1, (4 * Math.sqrt(7) * residual * (residual + 4)) / eta));
  },
);

test("layers are cut by side, unless a tie crosses, or by gap", () => {
  const [order, inB] = [Int32Array.of(0, 1, 2, 3, 4, 5, 6), Uint8Array.of(1, 1, 0, 1, 1, 0, 0)];
  const plain = (layers) => layers.map((layer) => [...layer]);
  expect(plain(layersBySide(order, typed([7, 7, 5, 4, 3, 2, 1]), inB))).toEqual([[0, 1], [2], [3, 4], [5, 6]]);
  expect(layersBySide(order, typed([7, 6, 5, 5, 3, 2, 1]), inB)).toBeUndefined();
  expect(plain(layersByGap(order, typed([1e9, 1e8, 1e5, 1e4, 1e3, 1, 1]), 10))).toEqual([
    [0, 1],
    [2, 3, 4],
    [5, 6],
  ]);
});

test("the step ends at the first exit from the neighbourhood, although the way may come back into it", () => {
  const from = { x: typed([1, 1]), y: typed([]), s: typed([1, 1]) };
  const to = { x: typed([100, 1]), y: typed([]), s: typed([0.01, 1]) };
  const proximity = (left) => {
    const point = between(from, to, left);
    return norm(point.x.map((xj, j) => (xj * point.s[j]) / meanGap(point) - 1));
  };
  const left = shareLeft(from, to, 0.5);
  expect(proximity(0)).toBeCloseTo(0, 12);
  expect(proximity(left)).toBeCloseTo(0.5, 9);
  expect(left).toBeGreaterThan(0.9);
});
