import { Heap } from "@opt/kernels";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { Simplices } from "./simplex.js";

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Algorithm 11 of the thesis. */
function projectBySorting(a: number[]): number[] {
  const sorted = a.toSorted((p, q) => q - p);
  const theta = Math.max(...sorted.map((_, k) => (sum(sorted.slice(0, k + 1)) - 1) / (k + 1)));
  return a.map((value) => Math.max(0, value - theta));
}

/**
 * Runs many calls on one simplex, so that each starts from an unrelated guess. Gradients have ties and barred entries.
 */
function trials(
  entropy: boolean,
  check: (g: number[], mu: number, from: number[], prox: number[], to: number[]) => void,
): void {
  const random = new Random(7);
  for (const n of [1, 2, 3, 8, 33]) {
    Heap.temporary((heap) => {
      const simplex = new Simplices(heap, 1, n, entropy);
      for (let trial = 0; trial < 60; trial++) {
        const draw = (): number => (trial % 2 ? random.integer(-2, 2) : random.normal());
        const g = Array.from({ length: n }, (_, k) => (k > 0 && random.chance(0.1) ? Infinity : draw()));
        const weights = g.map((slope, k) =>
          k === 0 || (slope < Infinity && random.chance(0.7)) ? random.uniform() : 0,
        );
        const from = weights.map((weight) => weight / sum(weights));
        const mu = 10 ** random.integer(-3, 3);
        const [out, point] = [heap.f64(n), heap.f64(from)];
        simplex.prox(heap.f64(g), mu, out);
        simplex.descend(heap.f64(g), mu, point);
        check(g, mu, from, [...heap.viewF64(out, n)], [...heap.viewF64(point, n)]);
      }
    });
  }
}

function expectClose(found: number[], wanted: number[]): void {
  expect(Math.max(...found.map((value, k) => Math.abs(value - wanted[k])))).toBeLessThan(1e-11);
}

test("the Euclidean oracles agree with projection by sorting", () => {
  trials(false, (g, mu, from, prox, to) => {
    expectClose(prox, projectBySorting(g.map((slope) => -slope / mu)));
    expectClose(to, projectBySorting(g.map((slope, k) => from[k] - slope / mu)));
  });
});

test("the entropy's prox is a softmax, and its gradient mapping attains the dual bound (7.31)", () => {
  trials(true, (g, mu, from, prox, to) => {
    const excess = g.map((slope) => slope - Math.min(...g));
    const weights = excess.map((slope) => Math.exp(-slope / mu));
    expectClose(
      prox,
      weights.map((weight) => weight / sum(weights)),
    );
    expectClose([sum(to), Math.min(0, ...to)], [1, 0]);
    const moves = to.map((share, k) => share - from[k]);
    const value = sum(moves.map((move, k) => move && move * excess[k])) + (mu / 2) * sum(moves.map(Math.abs)) ** 2;
    // The bound for a threshold t; the best is either an entry of g, or four times μ times the mass moved.
    const bound = (t: number): number =>
      -sum(from.map((share, k) => share && share * Math.max(0, excess[k] - t))) - t ** 2 / (8 * mu);
    const best = Math.max(...[...excess.filter(Number.isFinite), 2 * mu * sum(moves.map(Math.abs))].map(bound));
    expect(value).toBeCloseTo(best, 10);
  });
});

test.each([false, true])("a vanishing μ picks the least entry, however large the entries (entropy: %s)", (entropy) => {
  Heap.temporary((heap) => {
    const out = heap.f64(3);
    new Simplices(heap, 1, 3, entropy).prox(heap.f64([1e12 + 1, 1e12, 1e12 + 2]), 1e-14, out);
    expect([...heap.viewF64(out, 3)]).toEqual([0, 1, 0]);
  });
});
