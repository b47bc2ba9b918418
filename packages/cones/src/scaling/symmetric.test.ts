import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { along, dot, expectNear, inside, noise, seeded, times } from "../cones.fixtures.js";
import { createCone, jordanAlgebra } from "../index.js";
import { OrthantScaling } from "./orthant.js";
import { diagonalBlocks, withScaling } from "./scaling.fixtures.js";
import { SecondOrderScaling } from "./second-order.js";
import { allocateMatrixScratch, SemidefiniteScaling } from "./semidefinite.js";

const SIZES = [3, 2, 9, 4];
const secondOrder = SIZES.map((size) => ({ type: "second-order", size }));
const createSecondOrder = (heap) => new SecondOrderScaling(heap, SIZES);
const createSemidefinite = (order) => (heap) =>
  new SemidefiniteScaling(heap, order, allocateMatrixScratch(heap, order + 2));
const triangle = (order) => Array.from({ length: order }, (_, i) => [...Array(i + 1).keys()].map((j) => [i, j])).flat();
const weightsOf = (order) => triangle(order).map(([i, j]) => (i === j ? 1 : Math.SQRT2));

// The last entries are the weights of the solver's coordinates, and its central point over the algebra's identity.
const cases = [
  ["an orthant", { type: "nonnegative", size: 5 }, (heap) => new OrthantScaling(heap, 5), [], 1],
  ["second-order cones", secondOrder, createSecondOrder, [], Math.SQRT1_2],
  ...[1, 2, 7, 19].map((order) => [
    `a semidefinite cone of order ${order}`,
    { type: "semidefinite", order },
    createSemidefinite(order),
    weightsOf(order),
    1,
  ]),
];

describe.each(cases)("the scaling of %s", (_, description, create, weights, unit) => {
  const [cone, algebra] = [createCone(description), jordanAlgebra(description)];
  const toSolver = (x) => x.map((entry, i) => entry * (weights[i] ?? 1));
  const toPlain = (x) => x.map((entry, i) => entry / (weights[i] ?? 1));
  const point = (random, gap) => toSolver(inside(cone, random, gap));
  const product = (x, y) => times(1 / unit, toSolver(algebra.product(toPlain(x), toPlain(y))));
  const identity = times(unit, toSolver(algebra.identity()));

  test.each([0.5, 1e-3, 1e-6])("has Fᵀσ = F⁻¹ζ = λ, at %d from the boundary", (gap) => {
    const random = seeded(1);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      for (let trial = 0; trial < 10; trial++) {
        const [s, z] = [times(1e5, point(random, gap)), times(1e-3, point(random, gap))];
        const lambda = update(s, z);
        expectNear(toScaled(s), lambda, 1e-13 / gap);
        expectNear(fromScaled(lambda), z, 1e-13 / gap);
        expect(cone.isInterior(toPlain(lambda))).toBe(true);
      }
    });
  });

  test.each([1e-4, 1e-8, 1e-12])("follows a complementary pair down to μ = %d", (mu) => {
    const random = seeded(2);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      const spectrum = algebra.decompose(noise(random, cone.size));
      const [s, z] = [1, -1].map((side) => toSolver(spectrum.map((v) => (side * v > 0 ? 1 : mu) * (1 + random()))));
      const lambda = update(s, z);
      expectNear(toScaled(s), lambda, 1e-14 / mu);
      expectNear(fromScaled(lambda), z, 1e-14 / mu);
    });
  });

  test("is an automorphism, and toScaled is the transpose of fromScaled", () => {
    const random = seeded(3);
    withScaling(create, ({ update, toScaled, fromScaled }) => {
      update(point(random), point(random));
      const [u, v] = [noise(random, cone.size), noise(random, cone.size)];
      expect(dot(toScaled(u), v)).toBeCloseTo(dot(u, fromScaled(v)), 11);
      const image = toPlain(fromScaled(point(random, 0)));
      expect(algebra.extremeEigenvalues(image).min).toBeCloseTo(0, 11);
    });
  });

  test("starts at a central pair with μ = 1, and refuses points outside", () => {
    withScaling(create, ({ scaling, centre, update }) => {
      const [s, z] = centre();
      expect(dot(s, z)).toBe(scaling.degree);
      expectNear(update(s, z), identity, 1e-15);
      const outside = point(seeded(4), -1e-3);
      expect(update(outside, z)).toBeUndefined();
      expect(update(s, outside)).toBeUndefined();
      expect(update(times(-1, s), times(-1, z))).toBeUndefined();
      expect(update(times(Number.NaN, s), z)).toBeUndefined();
    });
  });

  test("aims at the r with λ∘(λ + r) = target·e − p∘q", () => {
    const random = seeded(5);
    withScaling(create, ({ update, aim }) => {
      const lambda = update(point(random), point(random));
      const [p, q] = [noise(random, cone.size), noise(random, cone.size)];
      expectNear(
        product(lambda, along(lambda, 1, aim(0.3, p, q))),
        along(times(0.3, identity), -1, product(p, q)),
        1e-12,
      );
    });
  });

  test("steps to the nearer boundary, or to the limit", () => {
    const random = seeded(6);
    withScaling(create, ({ update, step }) => {
      for (let trial = 0; trial < 20; trial++) {
        const lambda = update(point(random), point(random));
        const [p, q] = [0, 1].map(() => times(5, noise(random, cone.size)));
        const exact = Math.min(1, ...[p, q].map((d) => cone.stepToBoundary(toPlain(lambda), toPlain(d))));
        expect(step(p, q, 1) / exact).toBeLessThan(1 + 1e-12);
        expect(step(p, q, 1) / exact).toBeGreaterThan(description.order ? 0.998 : 1 - 1e-12);
        expect(step(lambda, lambda, 2)).toBe(2);
      }
    });
  });
});

test("writeFactors gives each second-order cone's F", () => {
  const [cone, random] = [createCone(secondOrder), seeded(7)];
  withScaling(createSecondOrder, ({ scaling, update, output, matrix }) => {
    update(inside(cone, random), inside(cone, random));
    const written = output(dot(SIZES, SIZES), (out) => scaling.writeFactors(out));
    expectNear(written, diagonalBlocks(matrix(), SIZES), 1e-14);
  });
});

test.each([1, 4, 11])("writeWeight gives the W with FFᵀX = W·X·W, at order %d", (order) => {
  const [cone, random, weights] = [createCone({ type: "semidefinite", order }), seeded(8), weightsOf(order)];
  const pack = (X) => triangle(order).map(([i, j], k) => weights[k] * X.get(i, j));
  withScaling(createSemidefinite(order), ({ scaling, update, output, toScaled, fromScaled }) => {
    update(...[0, 1].map(() => inside(cone, random).map((entry, k) => entry * weights[k])));
    const written = output(order * order, (out) => scaling.writeWeight(out));
    const [W, A] = [written, noise(random, order * order)].map((entries) => Matrix.from1DArray(order, order, entries));
    const X = Matrix.add(A, A.transpose());
    expectNear(fromScaled(toScaled(pack(X))), pack(W.mmul(X).mmul(W)), 1e-13);
  });
});
