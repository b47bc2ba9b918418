import { verify } from "@opt/core";
import {
  CONE_TYPES,
  infeasibleConic,
  optimalInequalityForm,
  optimalStandardForm,
  Random,
  randomCone,
  unboundedConic,
} from "@opt/problems";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveIpm } from "../index.js";

const draws = fc.record({
  seed: fc.integer(),
  count: fc.integer({ min: 1, max: 5 }),
  size: fc.integer({ min: 1, max: 8 }),
  presolve: fc.boolean(),
  maximise: fc.boolean(),
});

describe.each([
  ["in inequality form", optimalInequalityForm],
  ["in standard form", optimalStandardForm],
  ["with no point", infeasibleConic],
  ["with no bound", unboundedConic],
])("a planted problem %s", (_, plant) => {
  test.each([...CONE_TYPES, "mixed"])("over %s cones gets its answer", (type) => {
    const property = fc.property(draws, ({ seed, count, size, presolve, maximise }) => {
      const random = new Random(seed);
      const typeOfNext = () => (type === "mixed" ? CONE_TYPES[random.integer(0, CONE_TYPES.length - 1)] : type);
      const planted = plant(
        random,
        Array.from({ length: count }, () => randomCone(random, typeOfNext())),
        size,
      );
      const sign = maximise ? -1 : 1;
      const problem = {
        ...planted.problem,
        sense: maximise ? "max" : "min",
        c: planted.problem.c.map((cost) => sign * cost),
      };
      const result = solveIpm(problem, { presolve });
      expect(result.status).toBe(planted.status);
      if (result.status !== "optimal") expect(sign * result.objective).toBe(planted.objective);
      else
        expect(Math.abs(sign * result.objective - planted.objective)).toBeLessThan(
          1e-6 * (1 + Math.abs(planted.objective)),
        );
      expect(verify(problem, result).failures).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
