import { expect } from "vitest";
import { type Cone, createCone } from "./index.js";

export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  next();
  return next;
}

export const noise = (random, n) => Float64Array.from({ length: n }, () => 2 * random() - 1);
export const dot = (x, y) => Array.from(x).reduce((sum, entry, i) => sum + entry * y[i], 0);
export const times = (t, x) => Float64Array.from(x, (entry) => t * entry);
export const along = (x, t, d) => Float64Array.from(x, (entry, i) => entry + t * d[i]);
export const largest = (x) => Array.from(x).reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** Compares in the largest entry, relative to `scale`. */
export function expectNear(actual, wanted, tolerance, scale = largest(wanted)) {
  expect(actual.length).toBe(wanted.length);
  expect(largest(along(actual, -1, wanted))).toBeLessThanOrEqual(tolerance * scale);
}

/** The derivative of a vector function at x along d, by central differences. */
export const slopeOf = (f, x, d, h = 1e-6) => times(0.5 / h, along(f(along(x, h, d)), -1, f(along(x, -h, d))));

/** A random point that has `gap` of the way to the boundary left, seen from the centre. */
export function inside(cone, random, gap = 0.2 + 0.6 * random()) {
  const centre = cone.interiorPoint();
  const direction = along(noise(random, cone.size), -1, centre);
  const step = cone.stepToBoundary(centre, direction);
  if (step > 10 && cone.degree > 0) return inside(cone, random, gap);
  return times(0.5 + random(), along(centre, (1 - gap) * Math.min(step, 10), direction));
}

export const SYMMETRIC: Cone[] = [
  { type: "nonnegative", size: 4 },
  ...[1, 2, 3, 7].map((size) => ({ type: "second-order", size })),
  ...[2, 3, 6].map((size) => ({ type: "rotated-second-order", size })),
  ...[1, 2, 5].map((order) => ({ type: "semidefinite", order })),
];

export const NONSYMMETRIC: Cone[] = [
  { type: "exponential" },
  { type: "dual-exponential" },
  ...[0.05, 0.5, 0.7].flatMap((alpha) => [
    { type: "power", alpha },
    { type: "dual-power", alpha },
  ]),
];

export const nameOf = (cone) => (Array.isArray(cone) ? "a product" : Object.values(cone).join(" "));
export const named = (cones, create = createCone) => cones.map((cone) => [nameOf(cone), create(cone), cone]);
