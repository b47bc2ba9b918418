import { toCanonical } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { pivotedQr, toSparse } from "@opt/linalg";
import { times, transposeTimes } from "@opt/linalg/internal";
import { Random, spreadLp } from "@opt/problems";
import { expect, test } from "vitest";
import { apply, gaussian, largest, list, minus, norm, UNLIMITED } from "../inexact/algebra.fixtures.js";
import { Directions } from "./directions.js";
import { Embedding } from "./embedding.js";
import { iterate } from "./iteration.js";
import { meanGap } from "./neighbourhood.js";
import { toLayeredPlan } from "./options.js";

const proximity = (point) =>
  norm(
    minus(
      point.x.map((xj, j) => (xj * point.s[j]) / meanGap(point)),
      point.x.map(() => 1),
    ),
  );

function centred(random, m, n) {
  const [A, ones] = [gaussian(random, m, n), new Float64Array(n).fill(1)];
  const data = { b: Float64Array.from(apply(A, ones)), c: ones };
  return { A: toSparse(A), data, start: { x: ones, y: new Float64Array(m), s: ones } };
}

function embedded(random, m, n, radius = 0.25) {
  const { problem } = spreadLp(random, gaussian(random, m, n), 5, 2);
  const embedding = new Embedding(toCanonical(problem));
  const d = pivotedQr(problem.A).solve(problem.rowLower);
  const box = embedding.boxFor(d, radius);
  return { A: embedding.A, data: embedding.dataFor(box), start: embedding.start(d, box) };
}

/** Runs to the end, or to μ < 1e-14, and checks every iteration. */
function follow({ A, data, start }, options) {
  const plan = toLayeredPlan(options);
  const [n, beta] = [A.columns, plan.radius];
  const expectFeasible = ({ x, y, s }) => {
    expect(largest(minus(times(A, x), data.b))).toBeLessThan(1e-12 * largest(data.b));
    expect(largest(minus(minus(data.c, s), transposeTimes(A, y)))).toBeLessThan(1e-12 * largest(data.c));
  };
  return Heap.temporary((heap) => {
    const directions = new Directions(heap, A, UNLIMITED);
    const counts = { iterations: 0, layered: 0, exact: false };
    for (let point = start; !counts.exact && meanGap(point) > 1e-14; counts.iterations++) {
      expect(proximity(point)).toBeLessThan(beta);
      expectFeasible(point);
      const { x, s } = point;
      const mu = meanGap(point);
      const { affine, affineLeft, residual, inB, layers, predicted, next, exact } = iterate(
        directions,
        data,
        point,
        plan,
      );
      const delta = list(n, (j) => Math.sqrt(s[j] / x[j]));
      const Rx = delta.map((dj, j) => (dj * affine.x[j]) / Math.sqrt(mu));
      const Rs = delta.map((dj, j) => affine.s[j] / dj / Math.sqrt(mu));
      expect(largest(list(n, (j) => Rx[j] + Rs[j] - Math.sqrt((x[j] * s[j]) / mu)))).toBeLessThan(1e-4);
      expect(Math.min(...list(n, (j) => largest([Rx[j], Rs[j]])))).toBeGreaterThan(Math.sqrt(1 - beta) / 2);
      expect(residual).toBeCloseTo(largest(list(n, (j) => (inB[j] ? Rs[j] : Rx[j]))), 9);
      expect(1 - affineLeft).toBeGreaterThan(Math.sqrt(beta / n));

      const inN = new Set(list(n, (j) => !inB[j] && x[j] / s[j]));
      const regular = plan.layerGap > 0 || !inB.some((side, j) => side && inN.has(x[j] / s[j]));
      expect(layers !== undefined).toBe(residual <= plan.trigger && regular);
      if (layers) {
        counts.layered++;
        const order = layers.flatMap((layer) => [...layer]);
        expect(new Set(order).size).toBe(n);
        expect(order.every((j, k) => k === 0 || delta[j] >= delta[order[k - 1]] * (1 - 1e-15))).toBe(true);
        const alternates = layers.every((layer, k) => layer.every((j) => inB[j] === (inB[order[0]] + k) % 2));
        if (!plan.layerGap) expect(alternates).toBe(true);
      }
      expectFeasible(predicted);
      counts.exact = exact;
      if (exact) {
        expect(list(n, (j) => [Math.sign(next.x[j]), Math.sign(next.s[j])])).toEqual(
          list(n, (j) => [inB[j], 1 - inB[j]]),
        );
      } else if (affineLeft > 1e-6) {
        const gain = meanGap(predicted) / (affineLeft * mu);
        expect(gain).toBeLessThan(1 + 1e-4);
        if (!layers) expect(gain).toBeGreaterThan(1 - 1e-4);
        expect(proximity(predicted)).toBeCloseTo(2 * beta, 5);
        expect(meanGap(next) / meanGap(predicted)).toBeCloseTo(1, 4);
      }
      point = next;
    }
    return counts;
  });
}

test.each([
  [5, 12],
  [20, 50],
  [40, 100],
])("on a %i × %i program the layered method ends exactly, and sooner than Mizuno, Todd and Ye's", (m, n) => {
  const program = centred(new Random(m), m, n);
  const [layered, plain] = [follow(program), follow(program, { trigger: 0 })];
  expect([layered.exact, plain.exact]).toEqual([true, false]);
  expect(layered.iterations).toBeLessThan(plain.iterations);
});

test.each([{}, { trigger: 1 }, { radius: 0.1 }, { layerGap: 2 }])(
  "from the embedding's start, with %j, every iteration keeps the paper's invariants",
  (options) => {
    const { exact, layered } = follow(embedded(new Random(1), 6, 14, options.radius), options);
    expect(exact).toBe(true);
    expect(layered).toBeGreaterThan(1);
  },
);
