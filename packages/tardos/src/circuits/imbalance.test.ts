import { InputError, LimitError } from "@opt/core";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { incidenceMatrix, kernel, randomMatrix } from "../subspace/programs.fixtures.js";
import { range } from "../subspace/vector.js";
import { circuitImbalance, imbalanceOf } from "./imbalance.js";

test("a kernel spanned by (4, 7, 8) has κ = 2 and κ̄ = 8", () => {
  const {
    kappa,
    largestEntry,
    circuit = [],
  } = circuitImbalance([
    [7, -4, 0],
    ["1/4", 0, -0.125],
  ]);
  expect([`${kappa}`, largestEntry]).toEqual(["2", 8n]);
  expect(circuit.map((entry) => Math.abs(Number(entry)))).toEqual([4, 7, 8]);
});

test("a complete directed graph has κ = 1, and Cayley's number of bases", () => {
  const arcs = range(0, 5).flatMap((tail) => range(0, tail).map((head) => [tail, head]));
  const A = range(0, 5).map((node) => arcs.map(([tail, head]) => Number(node === tail) - Number(node === head)));
  const { kappa, largestEntry, bases } = circuitImbalance(A);
  expect([`${kappa}`, largestEntry, bases]).toEqual(["1", 1n, 5 ** 3]);
});

test("an undirected graph has κ ≤ 2, which two triangles joined by an edge attain", () => {
  const edges = ["01", "12", "02", "34", "45", "35", "23"];
  const A = range(0, 6).map((node) => edges.map((ends) => Number(ends.includes(`${node}`))));
  expect(`${circuitImbalance(A).kappa}`).toBe("2");
  const other = incidenceMatrix(new Random(1), 6, 11).map((row) => row.map(Math.abs));
  expect(circuitImbalance(other).kappa.compare(2)).toBeLessThanOrEqual(0);
});

test.each(range(1, 9))("κ is the largest ratio of Cramer's rule, and the complement's too (seed %i)", (seed) => {
  const [top, bottom] = randomMatrix(new Random(seed), 2, 6, 9);
  const minor = (j: number, k: number): number => Math.abs(top[j] * bottom[k] - top[k] * bottom[j]);
  const columns = range(0, 6);
  const ratios = columns.flatMap((i) => columns.flatMap((j) => columns.map((k) => minor(i, k) / minor(i, j))));
  const { kappa } = circuitImbalance([top, bottom]);
  expect(kappa.toNumber()).toBe(Math.max(...ratios.filter(Number.isFinite)));
  expect(imbalanceOf(kernel([top, bottom]).dual()).kappa).toEqual(kappa);
});

test("independent columns have no circuit", () => {
  expect(circuitImbalance([[2]]).circuit).toBeUndefined();
  expect(`${circuitImbalance([]).kappa}`).toBe("1");
});

test("bad input and too much work are refused", () => {
  expect(() => circuitImbalance([[1, 2], [3]])).toThrow(/A\[1\]/);
  expect(() => circuitImbalance([[1, NaN]])).toThrow(InputError);
  expect(() => circuitImbalance(randomMatrix(new Random(1), 4, 12), { maxBases: 50 })).toThrow(LimitError);
});
