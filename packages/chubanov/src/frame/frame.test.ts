import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { mirrorProx } from "../procedures/mirror-prox.js";
import { vonNeumann } from "../procedures/von-neumann.js";
import { lorentz, matrices, normals, orthant, take, thinSystem, unlimited, withFrame } from "../systems.fixtures.js";
import { cutBounds, spectralCut, stepBound } from "./cuts.js";
import type { Recipe } from "./recipe.js";
import { rescalings } from "./rescalings.js";
import { dot, greatest, least, masses, mix, scaled } from "./vectors.js";

const XI = 0.25;
const kanohYoshise = (ledger: Recipe["ledger"]): Recipe => ({
  procedure: vonNeumann(true),
  cut: spectralCut(XI, "fixed"),
  ledger,
  mostSteps: stepBound(XI, false),
});

test("Roos's bounds on known vectors, in any unit", () => {
  for (const unit of [1, 2 ** -40]) {
    expect([...cutBounds(scaled(unit, Float64Array.of(1, 1, 1, 1, -2, 0)))]).toEqual([2, 2, 2, 2, Infinity, Infinity]);
    expect([...cutBounds(scaled(unit, Float64Array.of(8, 2, -1)))]).toEqual([1 / 8, 1 / 2, Infinity]);
  }
});

test("‖z‖² ≤ 1/n³ forces a cut of depth ½, where z is the shortest that a given v allows", () => {
  const random = new Random(1);
  let forced = 0;
  for (let trial = 0; trial < 300; trial++) {
    // L⊥ is the line through v, and y the point of the simplex that is nearest to v.
    const v = normals(random, 6).map((entry) => (entry < 0 ? entry * 0.05 : entry));
    const y = v.map((entry) => Math.max(0, entry) / masses(v).positive);
    const z = mix(1, y, -dot(y, v) / dot(v, v), v);
    if (!(dot(z, z) <= 6 ** -3)) continue;
    forced++;
    expect(least(cutBounds(v))).toBeLessThanOrEqual(0.5);
  }
  expect(forced).toBeGreaterThan(50);
});

test("the depths of a cut", () => {
  withFrame({ A: [[1, 1, 1, 1]], cones: [orthant(4)] }, (frame) => {
    const y = frame.space.identity;
    const factors = (v: number[], rule: Parameters<typeof spectralCut>, count = 1): number[] | undefined =>
      spectralCut(...rule)(frame, { y, z: y }, frame.space.algebra.decompose(v), count)?.factors.reduce<number[]>(
        (list, factor) => list.concat(+factor.toFixed(9)),
        [],
      );
    expect(factors([10, 2, 1, -1], [0.25, "fixed"])).toEqual([0.25, 1, 1, 1]);
    expect(factors([10, 2, 1, -1], [0.25, "weak"])).toEqual([0.1, 0.5, 1, 1]);
    expect(factors([10, 2, 1, -1], [0.25, "adaptive"])).toEqual([0.1, 1, 1, 1]);
    expect(factors([2, 2, 1, -1], [0.25, "adaptive"], 100)).toBeUndefined();
    expect(factors([2, 2, 1, -1], [0.25, "adaptive"], 101)).toEqual([0.5, 0.5, 1, 1]);
    expect(factors([10, 2, 1, 0], [0, "weak"])).toBeUndefined();
  });
});

test.each([1, 2, 3])("Kanoh and Yoshise's cuts are valid, and both ledgers follow their formulas (seed %d)", (seed) => {
  const system = thinSystem(new Random(seed), [matrices(5), lorentz(4)], 8, 1e-7);
  for (const kind of ["trace", "determinant"] as const) {
    withFrame(system, (frame) => {
      const { space } = frame;
      const { algebra, blocks } = space;
      const [counts, weights] = [blocks.map(() => 0), blocks.map(() => 0)];
      for (const finding of rescalings(frame, kanohYoshise(kind), unlimited())) {
        if (finding.kind !== "cut") break;
        const { cut, before, ledger } = finding;
        const x = before.apply("kernel", system.x);
        for (const [k, bound] of cutBounds(cut.spectrum.values).entries()) {
          const c = cut.spectrum.map((_, i) => +(i === k));
          expect(cut.factors[k]).toBe(bound <= XI ? XI : 1);
          expect(space.inner(c, x)).toBeLessThanOrEqual(bound * algebra.extremeEigenvalues(x).max * (1 + 1e-6));
          const stretched = frame.scaling.apply("kernel", before.undo("kernel", c));
          expect(space.norm(mix(1, stretched, -1 / cut.factors[k], c))).toBeLessThan(1e-6);
          if (bound > XI) continue;
          const b = k < 5 ? 0 : 1;
          counts[b]++;
          weights[b] += algebra.trace(before.undo("range", c));
        }
        const growth =
          algebra.logDeterminant(frame.scaling.apply("kernel", system.x)) - algebra.logDeterminant(system.x);
        expect(growth).toBeCloseTo(-(counts[0] + counts[1]) * Math.log(XI), 5);
        const printed = blocks.map(({ rank }, b) =>
          kind === "trace" ? rank / (rank + (1 / XI - 1) * weights[b]) : XI ** (counts[b] / rank),
        );
        expect(ledger / Math.min(...printed)).toBeCloseTo(1, 6);
      }
      expect(counts[0] + counts[1]).toBeGreaterThan(10);
    });
  }
});

test("Zhang and Roos's plain method halves columns, keeps a solution below d, and starts warm in the simplex", () => {
  const system = thinSystem(new Random(1), [orthant(24)], 12, 1e-6);
  withFrame(system, (frame) => {
    const starts: Float64Array[] = [];
    const procedure: Recipe["procedure"] = (same) => {
      const start = mirrorProx(0.5)(same);
      return (carried) => {
        if (carried) starts.push(carried);
        return start(carried);
      };
    };
    const recipe: Recipe = {
      procedure,
      cut: spectralCut(0.5, "fixed"),
      ledger: "determinant",
      mostSteps: stepBound(0.5, true, 0.5),
    };
    for (const finding of rescalings(frame, recipe, unlimited())) {
      if (finding.kind !== "cut") break;
      const d = frame.scaling.undo("kernel", frame.space.identity);
      for (const [j, entry] of d.entries()) {
        expect(Math.log2(entry)).toBeCloseTo(Math.round(Math.log2(entry)), 10);
        expect(system.x[j]).toBeLessThanOrEqual(entry * (1 + 1e-12));
      }
      expect(finding.ledger / least(d)).toBeCloseTo(1, 10);
    }
    expect(starts.length).toBeGreaterThan(5);
    for (const y of starts) expect(masses(y)).toEqual({ positive: expect.closeTo(1, 12), negative: 0 });
    for (const y of starts) expect(greatest(y) / least(y)).toBeGreaterThan(1.9);
  });
});

test("after scales have spread by 10¹², the basis still describes the original kernel", () => {
  const random = new Random(1);
  const system = thinSystem(random, [matrices(6)], 9, 0);
  withFrame(system, (frame) => {
    const findings = take(
      rescalings(frame, kanohYoshise("trace"), unlimited()),
      500,
      (f) => f.kind !== "cut" || f.ledger < 1e-12,
    );
    expect(findings.at(-1)).toMatchObject({ ledger: expect.closeTo(0, 11) });
    const x = frame.scaling.undo("kernel", frame.project(normals(random, 21)));
    for (const row of system.A)
      expect(Math.abs(dot(row, x))).toBeLessThan(1e-13 * Math.sqrt(dot(x, x) * dot(row, row)));
  });
});
