import { requireKnownKeys, requireNumber } from "@opt/linalg/internal";
import { isSymmetric } from "../jordan/blocks.js";
import { INSIDE, Layout, readCones } from "../layout.js";
import type { Cone } from "../types.js";
import type { Factor } from "./factor.js";
import { NonsymmetricFactor } from "./nonsymmetric.js";
import { createScaling } from "./scaling.js";
import { subspaceFactor } from "./subspace.js";
import { symmetricFactor } from "./symmetric.js";
import type { ConvexCone } from "./types.js";

function factorOf(cone: Cone): Factor {
  if (cone.type === "zero") return subspaceFactor(cone.size, false);
  return isSymmetric(cone) ? symmetricFactor(cone) : new NonsymmetricFactor(cone);
}

function productOf(factors: readonly Factor[]): ConvexCone {
  const layout = new Layout(factors.map((factor) => factor.size));
  const requireInside = <T>(answer: T | undefined, k: number): T => {
    if (answer === undefined) throw layout.refuse("x", k, INSIDE);
    return answer;
  };

  return {
    size: layout.size,
    degree: factors.reduce((sum, factor) => sum + factor.degree, 0),
    dual: () => productOf(factors.map((factor) => factor.dual())),
    inner(x, y) {
      const [xs, ys] = [layout.read(x, "x"), layout.read(y, "y")];
      return factors.reduce((sum, factor, k) => sum + factor.inner(xs[k], ys[k]), 0);
    },
    contains(x, options = {}) {
      requireKnownKeys(options, "options", ["tolerance"]);
      const { tolerance = 1e-8 } = options;
      requireNumber(tolerance, "options.tolerance", "at least 0 and below 1", (t) => t >= 0 && t < 1);
      return layout.read(x, "x").every((part, k) => factors[k].contains(part, tolerance));
    },
    project(x) {
      const parts = layout.read(x, "x");
      return layout.build((out, k) => factors[k].project(parts[k], out));
    },
    isInterior: (x) => layout.read(x, "x").every((part, k) => factors[k].barrier(part) !== undefined),
    interiorPoint: () => layout.build((out, k) => factors[k].interiorPoint(out)),
    barrier(x) {
      const barriers = layout.read(x, "x").map((part, k) => requireInside(factors[k].barrier(part), k));
      return {
        value: barriers.reduce((sum, barrier) => sum + barrier.value, 0),
        gradient: layout.build((out, k) => barriers[k].gradient(out)),
        hessianTimes(v) {
          const parts = layout.read(v, "v");
          return layout.build((out, k) => barriers[k].hessianTimes(parts[k], out));
        },
      };
    },
    stepToBoundary(x, direction) {
      const [xs, directions] = [layout.read(x, "x"), layout.read(direction, "direction")];
      const steps = factors.map((factor, k) => requireInside(factor.stepToBoundary(xs[k], directions[k]), k));
      return steps.reduce((a, b) => Math.min(a, b), Infinity);
    },
    scaling: (s, z) => createScaling(factors, layout, s, z),
  };
}

/** The operations of a cone, or of the product of a list of them, such as a problem's `cones`. */
export function createCone(cones: Cone | readonly Cone[]): ConvexCone {
  return productOf(readCones(cones, factorOf));
}
