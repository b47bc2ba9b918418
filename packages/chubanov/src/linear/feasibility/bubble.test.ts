import { Rational } from "@opt/linalg/exact";
import { plantedSystem, Random } from "@opt/problems";
import { assert, describe, expect, test } from "vitest";
import { exactDot } from "../exact/system.js";
import { boxOf, hadamardExponent } from "../geometry/boxes.js";
import { dot } from "../geometry/flat.js";
import { exactly, onFlat, sum, systemOf, vertices } from "../systems.fixtures.js";
import { Work } from "../work.js";
import { bubble } from "./bubble.js";
import { shrinkBox } from "./shrink.js";

const KINDS = ["interior", "no interior", "infeasible"] as const;

describe.each([false, true])("with rounded: %s", (rounded) => {
  test("each step keeps the multipliers' identities and gains 1/n² in the D-norm", () => {
    let total = 0;
    for (let seed = 0; seed < 18; seed++) {
      const { A, b } = plantedSystem(new Random(seed), 12, KINDS[seed % 3]);
      onFlat({ A, b }, 64, (flat) => {
        const { n, origin } = flat;
        const work = Work.from({ rounded });
        let z = origin;
        const { point, divisors } = bubble(flat, work, (d, w) => {
          const next = origin.map((entry, j) => entry + d[j]);
          const [size, nextSize] = [dot(z, z), dot(next, next)];
          const near = (a: number, b: number): void => assert.closeTo(a, b, 1e-7 * Math.max(1, nextSize));
          for (const [i, row] of A.entries()) near(dot(new Float64Array(row), next), b[i] / 64);
          assert(w.every((entry) => entry >= 0));
          for (const [j, entry] of flat.along(w.slice()).entries()) near(entry, d[j]);
          near(dot(d, d), sum(w) / (2 * n) - dot(w, origin));
          assert.isAbove(4 * (nextSize - size), (rounded ? 0.5 : 1) / n ** 2);
          if (!rounded) {
            // Both planes are tight, which plain relaxation and von Neumann's method do not achieve.
            near(dot(z, next), size);
            assert(next.some((entry, i) => (z === origin || z[i] < 0) && Math.abs(entry - 0.5 / n) < 1e-9));
          }
          z = next;
        });
        expect(work.run.iterations).toBeLessThanOrEqual((rounded ? 8 : 4) * n ** 3);
        total += work.run.iterations;
        if (point) expect(Math.min(...point)).toBeGreaterThanOrEqual(0);
        if (!divisors) return;
        // Claims 2 and 12.
        expect(Math.max(...divisors)).toBeGreaterThanOrEqual(2);
        expect(divisors.reduce((product, divisor) => product * divisor)).toBeGreaterThanOrEqual(n + 1);
      });
    }
    expect(total).toBeGreaterThan(100);
  });

  test("from Hadamard's box every vertex stays within the bounds, and a point is found if there is one", () => {
    let boxes = 0;
    for (let seed = 0; seed < 30; seed++) {
      const equations = plantedSystem(new Random(seed), 6, KINDS[seed % 3]);
      const [system, corners] = [systemOf(equations), vertices(equations)];
      const bound = 2 ** hadamardExponent(system);
      for (const entry of corners.flat()) assert(entry === 0 || (entry >= 1 / bound && entry <= bound));
      const { point } = shrinkBox(system, boxOf(system, [1 / bound, bound]), bubble, Work.from({ rounded }), (u) => {
        boxes++;
        for (const x of corners) assert(x.every((entry, j) => entry <= u[j]));
        const steps = u.map((size) => (size === bound ? 0 : size * 3 * 6 * bound));
        if (rounded) assert(steps.every((count) => Math.abs(count - Math.round(count)) <= 1e-12 * count));
      });
      expect(point !== undefined).toBe(corners.length > 0);
    }
    expect(boxes).toBeGreaterThan(100);
  });
});

test("the steps are those of exact arithmetic", () => {
  // One equation aᵀy = 1/16, so that P = I − aaᵀ/aᵀa.
  const a = [1, 3, 2, 5, -1, 7];
  const normal = exactly(a);
  const length = exactDot(normal, normal);
  const origin = normal.map((entry) => entry.divide(length).divide(16));
  let d = origin.map(() => Rational.ZERO);
  let steps = 0;
  onFlat({ A: [a], b: [1] }, 16, (flat) =>
    bubble(flat, Work.from({}), (found) => {
      const i = found.findIndex((entry, j) => Math.abs(entry + flat.origin[j] - 1 / 12) < 1e-12);
      const column = normal.map((entry, j) =>
        entry
          .multiply(-a[i])
          .divide(length)
          .add(Number(i === j)),
      );
      const [p, g, q, t] = [column[i], d[i], exactDot(d, d), Rational.from("1/12").subtract(origin[i])];
      const determinant = p.multiply(q).subtract(g.multiply(g));
      const first = q.sign ? q.multiply(t.subtract(g)).divide(determinant) : t.divide(p);
      const second = q.sign ? p.multiply(q).subtract(g.multiply(t)).divide(determinant) : q;
      d = d.map((entry, j) => entry.multiply(second).add(column[j].multiply(first)));
      for (const [j, entry] of d.entries()) expect(found[j]).toBeCloseTo(entry.toNumber(), 12);
      steps++;
    }),
  );
  expect(steps).toBeGreaterThan(1);
});

test("an empty K gives a Farkas certificate", () => {
  const A = [
    [1, 2, 0],
    [0, 0, 1],
  ];
  const { refutation } = onFlat({ A, b: [-1, 32] }, 64, (flat) => bubble(flat, Work.from({})));
  // y₁ + 2y₂ = −1/64, times 128.
  expect(Array.from(refutation ?? [], Math.round)).toEqual([128, 256, 0]);
});
