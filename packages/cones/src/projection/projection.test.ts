import { describe, expect, test } from "vitest";
import { along, expectNear, largest, NONSYMMETRIC, named, noise, SYMMETRIC, seeded, times } from "../cones.fixtures.js";
import { type Cone, createCone } from "../index.js";

const EXTREME: Cone[] = [1e-6, 0.999].map((alpha) => ({ type: "power", alpha }));
const ALL = [{ type: "zero", size: 2 }, ...SYMMETRIC, ...NONSYMMETRIC];

/** Membership from the defining inequality, once the point has moved inwards by `slack`. */
function satisfies({ type, alpha }, point, slack) {
  const [x, y, z] = point;
  if (type === "exponential")
    return y + slack > 0 && x - slack <= (y + slack) * Math.log((z + 2 * slack) / (y + slack));
  if (type === "dual-exponential") return satisfies({ type: "exponential" }, [x - y, -x, z], slack);
  const [a, b] = type === "power" ? [1, 1] : [alpha, 1 - alpha];
  return ((x + slack) / a) ** alpha * ((y + slack) / b) ** (1 - alpha) >= Math.abs(z);
}

/** The worst fault in Moreau's decomposition of v, and in projecting its part again, relative to v. */
function moreauError(cone, dual, v) {
  const unit = largest(v) || 1;
  const [p, q] = [cone.project(v), dual.project(times(-1, v))];
  const overlap = cone.inner(times(1 / unit, p), times(1 / unit, q));
  const again = largest(along(cone.project(p), -1, p)) / (largest(p) || 1);
  return Math.max(largest(along(along(p, -1, q), -1, v)) / unit, Math.abs(overlap), again);
}

test.each(named([...ALL, ALL]))("a point is the sum of its projections onto %s and its polar", (_, cone) => {
  const [random, dual] = [seeded(1), cone.dual()];
  for (const unit of [1, 1, 1, 1e-200, 1e-9, 1e9, 1e200]) {
    for (let trial = 0; trial < 10; trial++) {
      const v = times(unit, noise(random, cone.size));
      expect(moreauError(cone, dual, v)).toBeLessThan(1e-13);
      expect(cone.contains(times(1 / unit, cone.project(v)), { tolerance: 1e-14 })).toBe(true);
    }
  }
  expectNear(cone.project(new Float64Array(cone.size)), new Float64Array(cone.size), 0);
});

describe.each(named([...NONSYMMETRIC, ...EXTREME]))("the projection onto %s", (_, cone, description) => {
  const dual = cone.dual();
  const type = description.type.startsWith("dual-") ? description.type.slice(5) : `dual-${description.type}`;
  const isRight = (v) => {
    const [p, q] = [cone.project(v), dual.project(times(-1, v))];
    const holds = (what, part) => largest(part) === 0 || satisfies(what, times(1 / largest(part), part), 1e-13);
    return moreauError(cone, dual, v) < 1e-13 && holds(description, p) && holds({ ...description, type }, q);
  };

  test("is right on a grid of signs, zeros and magnitudes", () => {
    const entries = [0, ...[1e-150, 1e-30, 1e-9, 0.003, 1, 40, 1e12].flatMap((entry) => [entry, -entry])];
    const grid = entries.flatMap((x) => entries.flatMap((y) => entries.map((z) => [x, y, z])));
    expect(grid.filter((v) => !isRight(v))).toEqual([]);
  });

  test("is right beside both boundaries, over many magnitudes", () => {
    const random = seeded(2);
    const points = [];
    for (let trial = 0; trial < 500; trial++) {
      const v = noise(random, 3).map((entry) => entry * 10 ** ((trial % 20) * random()));
      const nudge = times(largest(v) * 10 ** (-18 * random()), noise(random, 3));
      points.push(v, along(cone.project(v), 1, nudge), along(nudge, -1, dual.project(v)));
    }
    expect(points.filter((v) => !isRight(v))).toEqual([]);
  });
});

test.each([
  [{ type: "zero", size: 2 }, [1, -2], [0, 0]],
  [{ type: "nonnegative", size: 2 }, [1, -2], [1, 0]],
  [{ type: "second-order", size: 3 }, [1, 3, 4], [3, 1.8, 2.4]],
  [{ type: "rotated-second-order", size: 3 }, [-1, 1, 4], [1, 2, 2]],
  [{ type: "semidefinite", order: 2 }, [1, 2, 1], [1.5, 1.5, 1.5]],
  [{ type: "exponential" }, [1, 2, 0], [0, 1, 1]],
  [{ type: "exponential" }, [-1, -2, 3], [-1, 0, 3]],
  [{ type: "dual-exponential" }, [-1, -2, 0], [-1, -1, 1]],
  [{ type: "power", alpha: 0.25 }, [0.75, 0.25, 2], [1, 1, 1]],
  [{ type: "dual-power", alpha: 0.25 }, [-0.75, -0.25, -2], [0.25, 0.75, -1]],
])("%j takes %j to %j", (description, v, wanted) => {
  expectNear(createCone(description).project(v), wanted, 1e-15, 3);
});
