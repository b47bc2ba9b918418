import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import type { Frame } from "../frame/frame.js";
import type { Iterate, Procedure } from "../frame/recipe.js";
import { dot, least, mix, scaled } from "../frame/vectors.js";
import { lorentz, matrices, normals, orthant, rotated, take, thinSystem, withFrame } from "../systems.fixtures.js";
import { mirrorProx, proxStep, type Saddle } from "./mirror-prox.js";
import { raySteps } from "./second-order.js";
import { smoothPerceptron } from "./smooth-perceptron.js";
import { vonNeumann } from "./von-neumann.js";

const MIXED = [matrices(5), lorentz(4), orthant(3), rotated(3)];

function iterates(frame: Frame, procedure: Procedure): Iterate[] {
  const sequence = take(procedure(frame)(), 60, ({ inside }) => inside);
  expect(sequence.length).toBeGreaterThan(10);
  for (const { y, z } of sequence) expect(frame.space.norm(mix(1, frame.project(y), -1, z))).toBeLessThan(1e-13);
  return sequence;
}

describe.each([1, 2, 3])("seed %d", (seed) => {
  test.each([false, true])(
    "von Neumann steps (averaged: %s) go to z's low idempotents and raise 1/‖z‖² by 1",
    (averaged) => {
      withFrame(thinSystem(new Random(seed), MIXED, 12, 1e-6), (frame) => {
        const { space } = frame;
        const sequence = iterates(frame, vonNeumann(averaged));
        for (const [k, { y, z }] of sequence.slice(1).entries()) {
          const before = sequence[k];
          expect(space.algebra.trace(y)).toBeCloseTo(1, 12);
          expect(space.leastEigenvalue(y)).toBeGreaterThan(0);
          expect(space.norm(z) ** -2 - space.norm(before.z) ** -2).toBeGreaterThan(1 - 1e-9);
          const spectrum = space.algebra.decompose(before.z);
          const ceiling = averaged ? 0 : least(spectrum.values);
          const sum = spectrum.map((value) => +(value <= ceiling));
          const towards = mix(1 / space.algebra.trace(sum), sum, -1, before.y);
          const step = mix(1, y, -1, before.y);
          expect(space.inner(step, towards) / space.norm(step) / space.norm(towards)).toBeCloseTo(1, 9);
        }
      });
    },
  );

  test("the smooth perceptron keeps ‖z‖² ≤ 8/(k + 1)²", () => {
    withFrame(thinSystem(new Random(seed), MIXED, 12, 1e-6), (frame) => {
      for (const [k, { y, z }] of iterates(frame, smoothPerceptron).entries()) {
        expect(frame.space.algebra.trace(y)).toBeCloseTo(1, 12);
        expect(frame.space.leastEigenvalue(y)).toBeGreaterThan(-1e-15);
        expect(frame.space.norm(z) ** 2).toBeLessThanOrEqual(8 / (k + 1) ** 2);
      }
    });
  });

  test("steps towards rays keep the heads' sum, stay inside, and raise 1/‖z‖² by ½", () => {
    const cones = [lorentz(3), orthant(2), rotated(4), lorentz(5)];
    withFrame(thinSystem(new Random(seed), cones, 7, 1e-6), (frame) => {
      const sequence = iterates(frame, raySteps(1));
      for (const [k, { y, z }] of sequence.slice(1).entries()) {
        expect(y[0] + y[3] + y[4] + (y[5] + y[6]) * Math.SQRT1_2 + y[9]).toBeCloseTo(1, 12);
        expect(frame.space.leastEigenvalue(y)).toBeGreaterThan(0);
        expect(1 / dot(z, z) - 1 / dot(sequence[k].z, sequence[k].z)).toBeGreaterThan(0.5 - 1e-9);
      }
    });
  });

  test.each([0.5, 1])("Mirror-Prox with γ = %d closes the saddle's gap as 1/(kγ)", (gamma) => {
    withFrame(thinSystem(new Random(seed), [orthant(30)], 15, 1e-6), (frame) => {
      for (const [k, iterate] of iterates(frame, mirrorProx(gamma)).entries()) {
        const { y, z, u } = iterate as Saddle;
        expect(frame.space.algebra.trace(y)).toBeCloseTo(1, 12);
        expect(least(y)).toBeGreaterThanOrEqual(0);
        expect(dot(u, u)).toBeLessThanOrEqual(1 + 1e-14);
        expect(Math.sqrt(dot(z, z)) - least(u)).toBeLessThanOrEqual(1 / (k * gamma));
      }
    });
  });

  test("an extragradient step brings every point of the domain nearer by its gain (Lemma 6.3)", () => {
    const random = new Random(seed);
    withFrame(thinSystem(random, [orthant(20)], 8, 1e-3), (frame) => {
      const anywhere = (): Saddle => {
        const y = frame.space.algebra.projectToUnitTrace(scaled(0.2, normals(random, 20)));
        const u = frame.project(normals(random, 20));
        return { y, z: frame.project(y), u: scaled(random.uniform() / frame.space.norm(u), u) };
      };
      const apart = (a: Saddle, b: Saddle): number =>
        (frame.space.norm(mix(1, a.y, -1, b.y)) ** 2 + frame.space.norm(mix(1, a.u, -1, b.u)) ** 2) / 2;
      for (let trial = 0; trial < 50; trial++) {
        const [point, other] = [anywhere(), anywhere()];
        const middle = proxStep(frame, 1, point, point);
        const gain = dot(middle.u, mix(1, middle.y, -1, other.y)) - dot(middle.z, mix(1, middle.u, -1, other.u));
        expect(gain).toBeLessThanOrEqual(apart(other, point) - apart(other, proxStep(frame, 1, point, middle)) + 1e-14);
      }
    });
  });
});
