import { pivotedQr } from "@opt/linalg";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { rescalings } from "../frame/rescalings.js";
import { dot, scaled } from "../frame/vectors.js";
import { lorentz, orthant, thinSystem, unlimited, withFrame } from "../systems.fixtures.js";
import { boostFactors, secondOrderRecipe } from "./second-order.js";

/** (det G)^(1/d), as Kitahara and Tsuchiya derive it. */
const volumeFactor = (eta: number): number =>
  eta <= 0.6 ? 1 / Math.sqrt(2 * (1 - eta ** 2)) : Math.sqrt(1 - (1.5 - Math.SQRT2) / eta ** 2);

test("no cut leaves more than 0.9562 of the volume in each dimension", () => {
  const factors = Array.from({ length: 101 }, (_, k) => Math.sqrt(boostFactors(k / 100).reduce((a, b) => a * b)));
  for (const [k, factor] of factors.entries()) expect(factor).toBeCloseTo(volumeFactor(k / 100), 14);
  expect(Math.max(...factors)).toBeCloseTo(0.956145, 6);
});

test("each cut is a Lorentz map of one block, with the paper's volume factor, and keeps a solution in the box", () => {
  const cases = new Set<string>();
  for (const seed of [1, 2, 3, 4]) {
    const system = thinSystem(new Random(seed), [lorentz(3), orthant(2), lorentz(4)], 5, 1e-4);
    if (seed === 4) {
      // The whole first block is small beside the half-line, so that y's part there lies near the axis.
      system.A = [Float64Array.of(1, 0.2, 0, -1e-3, 0, 0, 0, 0, 0)];
      system.x = Float64Array.of(1e-3, 0, 0, 1, 1, 1, 0, 0, 0);
    }
    withFrame(system, (frame) => {
      const { blocks, size } = frame.space;
      const solution = scaled(1 / Math.max(...blocks.map(({ from }) => system.x[from])), system.x);
      const effort = unlimited();
      let stepsBefore = 0;
      for (const finding of rescalings(frame, secondOrderRecipe(false), effort)) {
        if (finding.kind !== "cut") {
          expect(finding.kind).toBe("interior");
          break;
        }
        const { cut, iterate, before, ledger } = finding;
        expect(effort.steps - stepsBefore).toBeLessThanOrEqual(8 * blocks.length ** 3);
        stepsBefore = effort.steps;
        const touched = blocks.filter(({ first }) => cut.factors[first] !== 1);
        expect(touched).toHaveLength(1);
        const { from, to } = touched[0];
        const d = to - from;
        expect(2 * Math.sqrt(blocks.length * dot(iterate.z, iterate.z))).toBeLessThanOrEqual(
          iterate.y[from] * (1 + 1e-12),
        );

        const G = Array.from({ length: d }, (_, j) => {
          const unit = new Float64Array(size).fill(1, from + j, from + j + 1);
          return before.apply("kernel", frame.scaling.undo("kernel", unit)).slice(from, to);
        });
        const factor =
          Math.abs(
            pivotedQr(G)
              .upper()
              .reduce((product, row, i) => product * row[i], 1),
          ) **
          (1 / d);
        const eta = Math.hypot(...iterate.y.subarray(from + 1, to)) / iterate.y[from];
        expect(factor).toBeCloseTo(volumeFactor(eta), 8);
        cases.add(d === 1 ? "half-line" : eta <= 0.6 ? "direct" : "supporting");
        for (const [i, a] of G.entries()) {
          for (const [j, b] of G.entries()) {
            expect(2 * a[0] * b[0] - dot(a, b)).toBeCloseTo(i !== j ? 0 : i === 0 ? factor ** 2 : -(factor ** 2), 8);
          }
        }
        const moved = frame.scaling.apply("kernel", solution);
        for (const block of blocks) expect(moved[block.from]).toBeLessThanOrEqual(1 + 1e-9);
        // The ledger bounds x₀ − ‖tail‖ of every solution, which also bounds the cuts of any one block.
        expect(ledger).toBeGreaterThan(frame.space.leastEigenvalue(solution));
      }
    });
  }
  expect([...cases].sort()).toEqual(["direct", "half-line", "supporting"]);
});
