import { toCanonical } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { concatenate } from "@opt/linalg/internal";
import { optimalStandardForm, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { dot, maxNorm, mix } from "../frame/vectors.js";
import { slackOf } from "../standard/form.js";
import { reduce } from "../standard/reduction.js";
import { lorentz, matrices, normals, orthant, unlimited } from "../systems.fixtures.js";
import { LevelModel } from "./model.js";
import { Pool } from "./pool.js";
import { type Level, searchLevels } from "./search.js";

function planted(seed: number) {
  const { problem, objective } = optimalStandardForm(new Random(seed), [matrices(4), lorentz(3), orthant(2)], 4);
  const { form, isPrimal } = reduce(toCanonical(problem));
  expect(isPrimal).toBe(true);
  return { form, objective };
}

describe.each(["kernel", "range"] as const)("the %s model", (side) => {
  test.each([1, 2, 3])(
    "narrows a bracket of the optimum by points that have their stated objectives (seed %d)",
    (seed) => {
      const { form, objective } = planted(seed);
      const pool = new Pool(form);
      let last = { low: -Infinity, high: Infinity, worst: pool.worst, incumbent: -Infinity };
      const isDone = ({ level, low, high, reading }: Level): boolean => {
        expect(level).toBeGreaterThan(last.low);
        expect(level).toBeLessThan(last.high);
        expect(low).toBeGreaterThanOrEqual(last.low);
        expect(high).toBeLessThanOrEqual(last.high);
        expect(low - 1e-11).toBeLessThan(objective);
        expect(high + 1e-11).toBeGreaterThan(objective);
        const isKernel = reading.side === "kernel";
        expect(isKernel ? form.space.inner(form.c, reading.vector) : dot(form.b, reading.vector)).toBeCloseTo(
          reading.objective,
          9,
        );
        expect((isKernel ? 1 : -1) * (level - reading.objective)).toBeGreaterThanOrEqual(0);
        const incumbent = pool.incumbent?.objective ?? -Infinity;
        expect(incumbent).toBeGreaterThanOrEqual(last.incumbent);
        if (pool.incumbent)
          expect(form.space.leastEigenvalue(slackOf(form, pool.incumbent.y))).toBeGreaterThanOrEqual(0);
        expect(pool.worst).toBeLessThanOrEqual(last.worst);
        last = { low, high, incumbent, worst: pool.worst };
        return pool.worst < 1e-11;
      };
      searchLevels({ form, pool, effort: unlimited(), isDone }, side, false);
      expect(pool.worst).toBeLessThan(1e-11);
    },
  );

  test("prescaling sends the given point to the identity, and a change of level needs no new factorisation", () => {
    const { form } = planted(1);
    const { space, rows, b, c } = form;
    const random = new Random(1);
    const point = space.algebra.decompose(normals(random, space.size)).map((_, k) => 10 ** -k);
    Heap.temporary((heap) => {
      const model = new LevelModel(heap, form, side, 3);
      const { frame } = model;
      model.centre(point, 1e-3, 0);
      const image = frame.scaling.apply(side, concatenate(point, side === "kernel" ? [1, 1e-3] : [1e-3, 1]));
      expect(maxNorm(mix(1, image, -1, frame.space.identity))).toBeLessThan(1e-7);

      model.moveTo(3.5);
      const found = frame.scaling.undo("kernel", frame.basis.complement(normals(random, space.size + 2)));
      const [tau, rho] = found.subarray(-2);
      expect(maxNorm(mix(1, rows.measure(found), -tau, b))).toBeLessThan(1e-8 * maxNorm(found));
      expect(Math.abs(space.inner(c, found) - 3.5 * tau + rho)).toBeLessThan(1e-8 * maxNorm(found));
    });
  });
});

test("a warm search needs far fewer rounds than a cold one", () => {
  const { form } = planted(2);
  const roundsTo = (pool: Pool, target: number, warm: boolean): number => {
    const effort = unlimited();
    searchLevels({ form, pool, effort, isDone: () => pool.worst < target }, "range", warm);
    expect(pool.worst).toBeLessThan(target);
    return effort.rounds;
  };
  const rough = new Pool(form);
  roundsTo(rough, 1e-8, false);
  expect(2 * roundsTo(new Pool(form, rough.triple), 1e-12, true)).toBeLessThan(roundsTo(new Pool(form), 1e-12, false));
});
