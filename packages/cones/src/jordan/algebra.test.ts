import { describe, expect, test } from "vitest";
import { along, expectNear, inside, named, noise, SYMMETRIC, seeded, times } from "../cones.fixtures.js";
import { createCone, InputError, jordanAlgebra } from "../index.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);

describe.each(named([...SYMMETRIC, SYMMETRIC], jordanAlgebra))("the algebra of %s", (_, algebra, description) => {
  const { size, rank, product, quadratic, decompose, inner, trace } = algebra;
  const [cone, e] = [createCone(description), algebra.identity()];
  const three = (random) => [0, 1, 2].map(() => noise(random, size));

  test("obeys Jordan's axioms, with tr(x∘y) as the cone's inner product", () => {
    const [x, y, z] = three(seeded(1));
    const square = product(x, x);
    expectNear(product(e, x), x, 1e-15);
    expectNear(product(x, y), product(y, x), 1e-15);
    expectNear(product(square, product(x, y)), product(x, product(square, y)), 1e-14);
    expect(inner(product(x, y), z)).toBeCloseTo(inner(x, product(y, z)), 13);
    expect(trace(product(x, y))).toBeCloseTo(cone.inner(x, y), 13);
    expect(trace(e)).toBeCloseTo(rank, 13);
    expect(cone.contains(square)).toBe(true);
  });

  test("decomposes over orthogonal idempotents, also where eigenvalues repeat", () => {
    for (const x of [...three(seeded(2)), times(-2, e), times(0, e)]) {
      const { values, map } = decompose(x);
      const frame = Array.from(values, (_, k) => map((_, i) => +(i === k)));
      for (const [k, c] of frame.entries()) {
        expectNear(product(c, c), c, 1e-14);
        expectNear(product(x, c), times(values[k], c), 1e-14, 1);
        expect(trace(c)).toBeCloseTo(1, 13);
      }
      const rebuilt = [map(() => 1), map((value) => value)];
      expectNear(rebuilt[0], e, 1e-14);
      expectNear(rebuilt[1], x, 1e-14);
      expect(sum(values)).toBeCloseTo(trace(x), 12);
      const { min, max } = algebra.extremeEigenvalues(x);
      expectNear([min, max], [Math.min(...values), Math.max(...values)], 1e-14);
    }
  });

  test("has roots, inverses and a log-determinant that agree with the barrier", () => {
    const x = inside(cone, seeded(3));
    const { values, map } = decompose(x);
    expectNear(product(map(Math.sqrt), map(Math.sqrt)), x, 1e-14);
    const negativeInverse = map((value) => -1 / value);
    expectNear(negativeInverse, cone.barrier(x).gradient, 1e-13);
    expect(algebra.logDeterminant(x)).toBeCloseTo(sum(values.map(Math.log)), 12);
  });

  test("has a quadratic representation that obeys the fundamental formula", () => {
    const [g, h, x] = three(seeded(4));
    expectNear(quadratic(g, x), along(times(2, product(g, product(g, x))), -1, product(product(g, g), x)), 1e-14);
    expectNear(quadratic(quadratic(g, h), x), quadratic(g, quadratic(h, quadratic(g, x))), 1e-13);
  });

  test.each([1, 2, 40])("composes %d automorphisms, with their inverse and adjoint", (count) => {
    const random = seeded(5);
    const [x, y] = three(random);
    const elements = Array.from({ length: count }, () =>
      decompose(noise(random, size)).map((value) => Math.sign(value) * (0.9 + 0.2 * random())),
    );
    const M = elements.map(algebra.automorphism).reduce((first, next) => next.compose(first));
    const image = elements.reduce((v, g) => quadratic(g, v), x);
    expectNear(M.apply(x), image, 1e-12);
    expectNear(M.inverse().apply(image), x, 1e-11);
    expect(inner(image, y)).toBeCloseTo(inner(x, M.adjoint().apply(y)), 11);
    expectNear(M.adjoint().inverse().compose(M.inverse().adjoint().inverse()).apply(x), x, 1e-11);
    for (const map of [M, M.inverse(), M.adjoint()]) {
      expect(cone.isInterior(map.apply(inside(cone, random, 1e-6)))).toBe(true);
      expect(cone.contains(map.apply(inside(cone, random, -1e-6)), { tolerance: 0 })).toBe(false);
    }
  });

  test.each([0.01, 1, 1e20])("projects a point of size %d onto the slice of trace 1", (unit) => {
    const x = times(unit, noise(seeded(6), size));
    const p = algebra.projectToUnitTrace(x);
    expect(trace(p)).toBeCloseTo(1, 13);
    expect(cone.contains(p)).toBe(true);
    // The greatest ⟨x − p, y⟩ over the slice is the top eigenvalue, and p must attain it.
    const residual = along(x, -1, p);
    expectNear([inner(residual, p)], [algebra.extremeEigenvalues(residual).max], 1e-13, Math.max(1, unit));
  });
});

test("eigenvalues follow the stated normalisation", () => {
  const valuesOf = (cone, x) => jordanAlgebra(cone).decompose(x).values;
  expectNear(valuesOf({ type: "second-order", size: 3 }, [7, 3, 4]), times(Math.SQRT1_2, [2, 12]), 1e-15);
  expectNear(valuesOf({ type: "rotated-second-order", size: 3 }, [1, 2, 2]), [0, 3], 1e-15);
  expectNear(valuesOf({ type: "semidefinite", order: 2 }, [2, 1, 2]), [1, 3], 1e-15);
  expectNear(valuesOf({ type: "nonnegative", size: 2 }, [5, -1]), [5, -1], 0);
});

test("automorphisms of a large second-order cone make no dense matrix", () => {
  const algebra = jordanAlgebra({ type: "second-order", size: 100_000 });
  const [random, e] = [seeded(7), algebra.identity()];
  const [A, B] = [0, 1].map(() => algebra.automorphism(along(e, 1e-3, noise(random, algebra.size))));
  expectNear(
    A.compose(B)
      .inverse()
      .apply(A.apply(B.apply(e))),
    e,
    1e-12,
  );
});

describe("bad input is named", () => {
  const algebra = jordanAlgebra({ type: "second-order", size: 2 });
  const other = jordanAlgebra({ type: "nonnegative", size: 2 }).automorphism([1, 2]);
  test.each([
    [() => jordanAlgebra([{ type: "exponential" }]), "cones[0].type must be nonnegative, second-order,"],
    [() => jordanAlgebra({ type: "zero", size: 1 }), "to have a Jordan algebra"],
    [() => jordanAlgebra([]), "cones must hold at least one cone"],
    [() => algebra.product([1, 2], [1]), "y must have length 2"],
    [() => algebra.logDeterminant([-2, 1]), "x must be strictly inside the cone"],
    [() => algebra.automorphism([1, 1]), "g must be invertible"],
    [() => algebra.automorphism([2, 1]).compose(other), "first must be an automorphism of the same cone"],
    [() => algebra.decompose([1, 1]).map(Math.log), "f(0) must be a finite number, got -Infinity"],
    [() => algebra.decompose([1, 1]).map([1, 2]), "f must be a function"],
  ])("case %#", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
