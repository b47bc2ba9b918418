import { describe, expect, test } from "vitest";
import { dot, expectNear, inside, noise, seeded, slopeOf, times } from "../cones.fixtures.js";
import { createCone } from "../index.js";
import { ExponentialBarrier } from "./exponential.js";
import { PowerBarrier } from "./power.js";
import { triple } from "./space.js";

const cases = [
  ["exponential", new ExponentialBarrier(), { type: "exponential" }, ([x, y, z]) => (y * Math.log(z / y) - x) * y * z],
  ...[0.001, 0.3, 0.5, 0.95].map((alpha) => [
    `power ${alpha}`,
    new PowerBarrier(alpha),
    { type: "power", alpha },
    ([x, y, z]) => (x ** (2 * alpha) * y ** (2 - 2 * alpha) - z * z) * x ** (1 - alpha) * y ** alpha,
  ]),
];

describe.each(cases)("the %s barrier", (_, barrier, description, argument) => {
  const cone = createCone(description);
  const moveTo = (a) => {
    expect(barrier.at(a)).toBe(true);
    return barrier;
  };
  const negativeGradient = (a) => moveTo(a).negativeGradient(triple());
  const hessianTimes = (v) => (a) => {
    const R = new Float64Array(12).fill(7);
    moveTo(a).hessianRoot(R, 3);
    const Rv = [3, 6, 9].map((row) => dot(R.subarray(row, row + 3), v));
    return [3, 4, 5].map((j) => dot([R[j], R[j + 3], R[j + 6]], Rv));
  };

  test("has its stated value, and each derivative is the slope of the one before", () => {
    const random = seeded(1);
    for (let trial = 0; trial < 40; trial++) {
      const [a, u, v] = [inside(cone, random), noise(random, 3), noise(random, 3)];
      expect(moveTo(a).value()).toBeCloseTo(-Math.log(argument(a)), 11);
      const [slope] = slopeOf((point) => [moveTo(point).value()], a, u);
      expect(-dot(negativeGradient(a), u)).toBeCloseTo(slope, 6);
      expectNear(hessianTimes(u)(a), times(-1, slopeOf(negativeGradient, a, u)), 1e-7);
      expectNear(moveTo(a).thirdDerivative(u, v, triple()), slopeOf(hessianTimes(u), a, v), 1e-6);
    }
  });

  test.each([0.9, 0.3, 1e-3, 1e-6, 1e-9])("conjugate inverts −∇f, at %d from the boundary", (gap) => {
    const random = seeded(2);
    for (let trial = 0; trial < 40; trial++) {
      const unit = 10 ** (40 * random() - 20);
      const b = times(unit, inside(cone.dual(), random, gap));
      const a = barrier.conjugate(b, triple());
      expectNear(negativeGradient(a), b, 1e-12 / gap);
      const start = times(unit, inside(cone, random, gap));
      expectNear(barrier.conjugate(negativeGradient(start), triple()), start, 1e-12 / gap);
    }
  });

  test("conjugate inverts −∇f where the entries differ greatly in size", () => {
    for (const small of [0, 1e-300, 1e-20, 1e-14, 1e-8]) {
      const b = description.type === "power" ? Float64Array.of(2, 3, small) : Float64Array.of(-small - 1e-100, 2, 3);
      const back = negativeGradient(barrier.conjugate(b, triple()));
      expectNear(back, b, 1e-13);
    }
  });

  test("the centre is its own −∇f, and points outside are refused", () => {
    const centre = barrier.centre(triple());
    expectNear(negativeGradient(centre), centre, 1e-6);
    const random = seeded(3);
    for (let trial = 0; trial < 200; trial++) {
      const point = noise(random, 3);
      expect(barrier.at(point)).toBe(cone.contains(point, { tolerance: 0 }));
      expect(barrier.dualMargin(point) > 0).toBe(cone.dual().contains(point, { tolerance: 0 }));
    }
    expect(barrier.at(Float64Array.of(Number.NaN, 1, 1))).toBe(false);
  });
});
