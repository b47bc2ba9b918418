import { describe, expect, test } from "vitest";
import {
  along,
  dot,
  expectNear,
  inside,
  NONSYMMETRIC,
  named,
  noise,
  seeded,
  slopeOf,
  times,
} from "../cones.fixtures.js";
import { createCone } from "../index.js";
import { NonsymmetricScaling } from "./nonsymmetric.js";
import { diagonalBlocks, withScaling } from "./scaling.fixtures.js";

const shadow = (cone, x) => times(-1, cone.barrier(x).gradient);

describe.each(named([...NONSYMMETRIC, NONSYMMETRIC]))("the scaling of %s", (_, cone, description) => {
  const cones = [description].flat();
  const create = (heap) => new NonsymmetricScaling(heap, cones);
  const dual = cone.dual();

  test.each([0.5, 1e-2, 1e-4, 1e-6])("meets both secant equations, at %d from the boundary", (gap) => {
    const random = seeded(1);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      for (let trial = 0; trial < 20; trial++) {
        const [s, z] = [times(1e4, inside(cone, random, gap)), times(1e-2, inside(dual, random, gap))];
        const lambda = update(s, z);
        expectNear(toScaled(s), lambda, 1e-12 / gap);
        expectNear(fromScaled(lambda), z, 1e-12 / gap);
        expectNear(fromScaled(toScaled(shadow(dual, z))), shadow(cone, s), 1e-11 / gap);
      }
    });
  });

  test.each([0.5, 1e-4, 1e-8, 1e-11])("has Fᵀσ = F⁻¹ζ = λ on and near the central path, at %d", (gap) => {
    const random = seeded(2);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      for (const offset of [0, 1e-9, 1e-5, 1e-3, 1e-2, 0.3]) {
        const s = inside(cone, random, gap);
        const z = times(gap, shadow(cone, along(s, offset * gap, inside(cone, random))));
        const lambda = update(s, z);
        expectNear(toScaled(s), lambda, 1e-12 / gap);
        expectNear(fromScaled(lambda), z, 1e-12 / gap);
      }
    });
  });

  test("is μ times the Hessian on the central path", () => {
    const random = seeded(3);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      const [s, v] = [inside(cone, random), noise(random, cone.size)];
      update(s, times(0.01, shadow(cone, s)));
      expectNear(fromScaled(toScaled(v)), times(0.01, cone.barrier(s).hessianTimes(v)), 1e-10);
    });
  });

  test("starts at a central pair with μ = 1, and refuses points outside", () => {
    withScaling(create, ({ scaling, centre, update }) => {
      const [s, z] = centre();
      expect(dot(s, z)).toBeCloseTo(scaling.degree, 12);
      expectNear(shadow(cone, s), z, 1e-12);
      expect(update(inside(cone, seeded(4), -1e-3), z)).toBeUndefined();
      expect(update(s, inside(dual, seeded(4), -1e-3))).toBeUndefined();
      expect(update(times(Number.NaN, s), z)).toBeUndefined();
    });
  });

  test("writeFactors gives each F", () => {
    const random = seeded(5);
    withScaling(create, ({ scaling, update, output, matrix }) => {
      update(inside(cone, random), inside(dual, random));
      const written = output(3 * cone.size, (out) => scaling.writeFactors(out));
      expectNear(written, diagonalBlocks(matrix(), Array(cones.length).fill(3)), 1e-15);
    });
  });

  test("steps to within one backtrack of the nearer boundary, or to the limit", () => {
    const random = seeded(6);
    withScaling(create, ({ update, step, toScaled, fromScaled }) => {
      for (let trial = 0; trial < 20; trial++) {
        const [s, z] = [inside(cone, random), inside(dual, random)];
        const lambda = update(s, z);
        const [ds, q] = [noise(random, cone.size), noise(random, cone.size)];
        const exact = Math.min(2, cone.stepToBoundary(s, ds), dual.stepToBoundary(z, fromScaled(q)));
        expect(step(toScaled(ds), q, 2) / exact).toBeLessThanOrEqual(1);
        expect(step(toScaled(ds), q, 2) / exact).toBeGreaterThanOrEqual(0.9);
        expect(step(lambda, lambda, 2)).toBe(2);
      }
    });
  });
});

test.each(named(NONSYMMETRIC))("the scaling of %s aims with the third-order correction", (_, cone, description) => {
  const random = seeded(7);
  const slackIsA = !description.type.startsWith("dual");
  const known = slackIsA ? cone : cone.dual();
  withScaling(
    (heap) => new NonsymmetricScaling(heap, [description]),
    ({ update, aim, toScaled, fromScaled }) => {
      const [s, z, ds, q] = [inside(cone, random), inside(cone.dual(), random), noise(random, 3), noise(random, 3)];
      update(s, z);
      const [a, b, da, db] = slackIsA ? [s, z, ds, fromScaled(q)] : [z, s, fromScaled(q), ds];
      const solved = known.dual().barrier(shadow(known, a)).hessianTimes(db);
      const third = slopeOf((point) => known.barrier(point).hessianTimes(da), a, solved, 1e-5);
      const wanted = along(along(times(0.3, shadow(known, a)), -1, b), 0.5, third);
      const r = aim(0.3, toScaled(ds), q);
      if (slackIsA) expectNear(fromScaled(r), wanted, 1e-6);
      else expectNear(r, toScaled(wanted), 1e-6);
    },
  );
});

test("stepWithin keeps a cone near the central path", () => {
  const [description, random] = [{ type: "exponential" }, seeded(8)];
  const [cone, dual] = [createCone(description), createCone(description).dual()];
  withScaling(
    (heap) => new NonsymmetricScaling(heap, [description]),
    ({ centre, update, stepWithin, toScaled, fromScaled }) => {
      const [s, z] = centre();
      update(s, z);
      for (let trial = 0; trial < 20; trial++) {
        const [ds, q] = [noise(random, 3), noise(random, 3)];
        const step = stepWithin(toScaled(ds), q, 1, () => 0.5);
        const shadows = [shadow(cone, along(s, step, ds)), shadow(dual, along(z, step, fromScaled(q)))];
        expect(step).toBeGreaterThan(0.05);
        expect(3 / dot(...shadows)).toBeGreaterThanOrEqual(0.5);
      }
    },
  );
});
