import { describe, expect, test } from "vitest";
import {
  along,
  expectNear,
  inside,
  NONSYMMETRIC,
  named,
  noise,
  SYMMETRIC,
  seeded,
  slopeOf,
  times,
} from "../cones.fixtures.js";
import { createCone, InputError, jordanAlgebra, LimitError } from "../index.js";

const SOLID = [...SYMMETRIC, ...NONSYMMETRIC];

describe.each(named([...SOLID, SOLID]))("%s", (_, cone) => {
  const dual = cone.dual();

  test("has a barrier whose gradient and Hessian are its slopes", () => {
    const random = seeded(1);
    for (let trial = 0; trial < 10; trial++) {
      const [x, v] = [inside(cone, random), noise(random, cone.size)];
      const { gradient, hessianTimes } = cone.barrier(x);
      expect(cone.inner(gradient, v)).toBeCloseTo(slopeOf((p) => [cone.barrier(p).value], x, v)[0], 6);
      const change = slopeOf((p) => cone.barrier(p).gradient, x, v);
      expectNear(hessianTimes(v), change, 1e-7);
    }
  });

  test.each([1e-200, 0.3, 1e200])("has a logarithmically homogeneous barrier, at %d times a point", (t) => {
    const x = inside(cone, seeded(2));
    const { value, gradient, hessianTimes } = cone.barrier(times(t, x));
    expect(value).toBeCloseTo(cone.barrier(x).value - cone.degree * Math.log(t), 9);
    expect(cone.inner(gradient, times(t, x))).toBeCloseTo(-cone.degree, 11);
    expectNear(hessianTimes(times(t, x)), times(-1, gradient), 1e-12);
    expectNear(dual.barrier(times(-1, gradient)).gradient, times(-t, x), 1e-11);
  });

  test("steps onto the boundary, and for ever along its own directions", () => {
    const random = seeded(3);
    for (let trial = 0; trial < 20; trial++) {
      const [x, d] = [inside(cone, random, trial % 2 ? 0.5 : 1e-4), noise(random, cone.size)];
      const step = cone.stepToBoundary(x, d);
      expect(step === Infinity).toBe(cone.contains(d, { tolerance: 0 }));
      if (step === Infinity) continue;
      expect(cone.isInterior(along(x, step * (1 - 1e-8), d))).toBe(true);
      expect(cone.contains(along(x, step * (1 + 1e-8), d), { tolerance: 0 })).toBe(false);
      expect(cone.stepToBoundary(times(1e90, x), times(1e-90, d)) / step / 1e180).toBeCloseTo(1, 8);
    }
    const x = inside(cone, random);
    expect(cone.stepToBoundary(x, times(-4, x))).toBeCloseTo(0.25, 13);
    expect(cone.stepToBoundary(x, times(0, x))).toBe(Infinity);
  });

  test.each([1, 1e-180, 1e180])("has a scaling with Fᵀs = F⁻¹z = λ, in units of %d", (unit) => {
    const random = seeded(4);
    const [s, z] = [times(unit, inside(cone, random)), times(unit, inside(dual, random))];
    const F = cone.scaling(s, z);
    cone.scaling(cone.interiorPoint(), dual.interiorPoint());
    expectNear(F.applyAdjoint(s), F.lambda, 1e-12);
    expectNear(F.apply(F.lambda), z, 1e-12);
    expectNear(F.apply(F.applyAdjoint(dual.barrier(z).gradient)), cone.barrier(s).gradient, 1e-10);
    const [u, v] = [noise(random, cone.size), noise(random, cone.size)];
    expect(cone.inner(F.apply(u), v)).toBeCloseTo(cone.inner(u, F.applyAdjoint(v)), 11);
  });

  test("changes no argument", () => {
    const x = inside(cone, seeded(5));
    const [z, kept] = [dual.interiorPoint(), x.slice()];
    const F = cone.scaling(x, z);
    for (const call of [F.apply, F.applyAdjoint, cone.project, cone.barrier(x).hessianTimes]) call(x);
    expect([x, z]).toEqual([kept, dual.interiorPoint()]);
  });
});

test("the scaling of a symmetric cone is the Hessian at the Nesterov-Todd point", () => {
  const [cone, algebra, random] = [createCone(SYMMETRIC), jordanAlgebra(SYMMETRIC), seeded(6)];
  const [s, z, v] = [inside(cone, random), inside(cone, random), noise(random, cone.size)];
  const power = (x, exponent) => algebra.decompose(x).map((value) => value ** exponent);
  const w = algebra.quadratic(power(s, 0.5), power(algebra.quadratic(power(s, 0.5), z), -0.5));
  const F = cone.scaling(s, z);
  expectNear(F.apply(F.applyAdjoint(v)), cone.barrier(w).hessianTimes(v), 1e-12);
  expect(cone.isInterior(F.lambda)).toBe(true);
});

test.each([
  [{ type: "rotated-second-order", size: 3 }, 0.5, [2e-12, 2e12, -2]],
  [{ type: "semidefinite", order: 2 }, 0.75, [4e-12 / 3, -2 / 3, 4e12 / 3]],
])("%j keeps entries of very different sizes", (description, determinant, inverse) => {
  const cone = createCone(description);
  const x = description.order ? [1e12, 0.5, 1e-12] : [1e12, 1e-12, 1];
  const { value, gradient } = cone.barrier(x);
  expect(value).toBeCloseTo(-Math.log(determinant), 13);
  for (const [i, entry] of inverse.entries()) expect(-gradient[i] / entry).toBeCloseTo(1, 13);
  const F = cone.scaling(x, inverse);
  for (const [i, entry] of F.apply(F.lambda).entries()) expect(entry / inverse[i]).toBeCloseTo(1, 12);
});

test("a zero factor is an equation, and its dual is free", () => {
  const cone = createCone([
    { type: "zero", size: 1 },
    { type: "nonnegative", size: 1 },
  ]);
  expect([cone.contains([1, 1]), cone.dual().contains([-1, 1]), cone.dual().dual().contains([1, 1])]).toEqual([
    false,
    true,
    false,
  ]);
  expect([cone.size, cone.degree]).toEqual([2, 1]);
  expect([...cone.barrier([1e-9, 2]).gradient]).toEqual([0, -0.5]);
  expect(cone.stepToBoundary([0, 2], [1, -1])).toBe(2);
  expectNear(cone.scaling([0, 2], [-7, 8]).lambda, [0, 4], 1e-15);
  expect(createCone([]).project([])).toHaveLength(0);
});

test("the inner product of matrices is the trace's", () => {
  expect(createCone({ type: "semidefinite", order: 2 }).inner([1, 2, 3], [4, 5, 6])).toBe(4 + 2 * 10 + 18);
});

test("a large entry excuses no violation in another factor", () => {
  const cone = createCone([
    { type: "nonnegative", size: 2 },
    { type: "second-order", size: 2 },
  ]);
  expect(cone.contains([1e12, -1e-9, 1e6, 1e6 + 1e-3])).toBe(true);
  expect(cone.contains([1e12, -1e-6, 1, 0])).toBe(false);
  expect(cone.contains([1e12, 0, 1, 1 + 1e-6])).toBe(false);
  expect(cone.contains([1e12, 0, 1, 1 + 1e-6], { tolerance: 1e-5 })).toBe(true);
});

describe("bad input is named", () => {
  const cone = createCone([{ type: "nonnegative", size: 1 }, { type: "exponential" }]);
  const [x, z] = [cone.interiorPoint(), cone.dual().interiorPoint()];
  test.each([
    [() => createCone({ type: "ball" }), "cone.type must be one of"],
    [() => createCone(undefined), "cone must be an object"],
    [
      () => createCone([{ type: "exponential" }, { type: "power", alpha: 1 }]),
      "cones[1].alpha must be between 0 and 1",
    ],
    [() => cone.project([1, 2]), "x must have length 4, got 2"],
    [() => cone.project([1, 2, Number.NaN, 3]), "x[2] must be a finite number"],
    [() => cone.contains(x, { tolerance: -1 }), "options.tolerance must be"],
    [() => cone.contains(x, 1e-6), "options must be an object"],
    [() => cone.barrier([1, 0, 1, 1]), "x must be strictly inside the cone, but entries 1 to 3 are not"],
    [() => cone.barrier(x).hessianTimes([]), "v must have length 4"],
    [() => cone.stepToBoundary(times(-1, x), x), "x must be strictly inside"],
    [() => cone.scaling(times(0, x), z), "s must be strictly inside the cone"],
    [() => cone.scaling(x, [1, 1, 1, 1]), "z must be strictly inside the dual cone"],
  ])("case %#", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});

test("a cone too large to hold is refused before anything is allocated", () => {
  expect(() => createCone({ type: "semidefinite", order: 1e6 })).toThrow(LimitError);
});
