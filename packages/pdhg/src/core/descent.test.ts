import { Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { standardLp, withDescent } from "../bench.fixtures.js";
import { DiagonalGap, ExactGap } from "../parts/gap.js";
import { extremeSingularValues } from "../rescale/gram.js";
import { adaptiveReflection } from "./descent.js";
import { estimateNorm } from "./norm.js";
import { squaredInM } from "./space.js";

const SHARE = 0.7;
const plain = { stepRule: "constant", checkEvery: 1, restartFrom: "average" };

describe.each([1, 2, 3, 4])("on planted program %i", (seed) => {
  const { problem, solution } = standardLp(new Random(seed));
  const run = (method, parts, work) =>
    withDescent(problem, method, parts, (bench) => {
      const { space, frame, descent } = bench;
      const [origin, optimum] = [space.allocate(), frame.write(solution, space.allocate())];
      descent.begin(origin, { size: SHARE / extremeSingularValues(space).greatest, weight: 1.5 });
      const distance = (a, b) => Math.sqrt(squaredInM(space.movement(a, b), bench.trajectory.steps));
      return work({ ...bench, origin, optimum, distance });
    });

  test("the estimate of the norm is just above it", () =>
    run("rpdhg", plain, ({ space }) => {
      expect(estimateNorm(space) / extremeSingularValues(space).greatest).toBeCloseTo(1.005, 4);
    }));

  test("a step costs two products, and never moves away from the optimum in M", () =>
    run("rpdhg", { ...plain, restart: "none" }, ({ space, trajectory, origin, optimum, distance, watch }) => {
      let last = distance(origin, optimum);
      const before = space.tally.products;
      watch(300, () => {
        expect(distance(trajectory.image, optimum)).toBeLessThanOrEqual(last * (1 + 1e-12));
        last = distance(trajectory.image, optimum);
      });
      expect(space.tally.products - before).toBe(600);
    }));

  test("the gap of the average obeys Lemmas 2.1 and 2.4 and Proposition A.3", () =>
    run(
      "rpdhg",
      { ...plain, restart: "none", checkEvery: 25 },
      ({ space, trajectory, origin, optimum, distance, watch }) => {
        const [exact, diagonal] = [new ExactGap(space, 1e-4), new DiagonalGap(space, 1e-6)];
        watch(100, ({ candidate }, errors) => {
          const { steps, pace } = trajectory;
          const radius = distance(candidate, origin);
          const [rho, rhoN] = [exact, diagonal].map((gap) => gap.at(candidate, radius, steps));
          expect(rho).toBeLessThanOrEqual((8 * distance(origin, optimum)) / pace.sinceRestart);
          expect(errors.rowViolation).toBeLessThanOrEqual(rho / Math.sqrt(steps.sigma));
          expect(errors.costViolation).toBeLessThanOrEqual(rho / Math.sqrt(steps.tau));
          expect(errors.primalObjective - errors.dualObjective).toBeLessThanOrEqual(radius * rho);
          expect(rho).toBeGreaterThanOrEqual(rhoN / Math.SQRT2);
          expect(rho).toBeLessThanOrEqual(rhoN / Math.sqrt(1 - SHARE));
          expect(rho).not.toBeCloseTo(rhoN, 6);
          expect(diagonal.at(candidate, 10 * radius, steps)).toBeLessThanOrEqual(rhoN * (1 + 1e-6));
          expect(diagonal.at(candidate, 0, steps)).toBe(0);
        });
      },
    ));

  test.each(["gap", "exact-gap"])(
    "each β-restart on the %s is from the loop's average, and divides it by e",
    (restart) =>
      run("rpdhg", { ...plain, restart }, ({ frame, trajectory, watch }) => {
        const triggers = [];
        let loop = [];
        watch(250, ({ candidate, trigger, value, reference }) => {
          loop.push(frame.read(trajectory.image).x[0]);
          if (!trigger) return;
          expect(frame.read(candidate).x[0]).toBeCloseTo(loop.reduce((sum, entry) => sum + entry) / loop.length, 12);
          if (triggers.push(trigger) === 1) expect(loop).toHaveLength(1);
          else expect(value).toBeLessThanOrEqual(reference / Math.E);
          loop = [];
        });
        expect(triggers.slice(0, 3)).toEqual(["first", "sufficient", "sufficient"]);
      }),
  );

  test("a fixed period is kept whatever the cadence of checks", () =>
    run("rpdhg", { ...plain, restart: 10, checkEvery: 4 }, ({ trajectory, watch }) => {
      const lengths = [];
      watch(35, ({ trigger }) => void (trigger && lengths.push(trajectory.pace.sinceRestart)));
      expect(lengths).toEqual([10, 10, 10]);
    }));

  test.each([0, 0.5, 1])("the Halpern iteration with β = %d follows its recurrence and its bound", (beta) =>
    run(
      "pdhg",
      { ...plain, restart: "none", reflection: beta },
      ({ frame, trajectory, origin, optimum, distance, watch }) => {
        let expected = 0;
        watch(200, () => {
          const k = trajectory.pace.sinceRestart;
          const [current, image] = [trajectory.current, trajectory.image].map((point) => frame.read(point).y[0]);
          expect(current).toBeCloseTo(expected, 12);
          expected = (k / (k + 1)) * ((1 + beta) * image - beta * current);
          const bound = (2 * distance(origin, optimum)) / ((1 + beta) * k);
          expect(distance(trajectory.current, trajectory.image)).toBeLessThanOrEqual(bound);
        });
      },
    ),
  );

  test.each(["gap", "kkt"])("PDCS with %s restarts keeps its rules for steps, triggers, weights and β", (restart) =>
    run("pdcs", { checkEvery: 1, restart }, ({ space, trajectory, watch }) => {
      const { pace, current, image, anchor } = trajectory;
      const seen = new Set();
      let [weight, previous, beta, hasGrown] = [pace.weight, Infinity, 0, false];
      const first = pace.size;
      watch(2000, ({ candidate, trigger, value, reference }, errors) => {
        const move = space.movement(image, current);
        expect(2 * pace.lastSize * Math.abs(move.coupling)).toBeLessThan(weight * move.primal + move.dual / weight);
        expect(pace.size / pace.lastSize).toBeLessThanOrEqual(1 + (pace.trials + 1) ** -0.6 + 1e-12);
        expect([pace.weight / weight, pace.reflection]).toEqual([expect.closeTo(1, 12), beta]);
        hasGrown ||= pace.size > 1.5 * first;
        if (trigger === "sufficient") expect(value).toBeLessThanOrEqual(0.4 * reference);
        if (trigger === "necessary") expect(value > previous && value <= 0.8 * reference).toBe(true);
        if (trigger === "artificial") expect(pace.sinceRestart).toBeGreaterThanOrEqual(0.223 * pace.trials);
        const { primal, dual } = space.movement(candidate, anchor);
        if (trigger && primal > 1e-20 && dual > 1e-20) weight = Math.sqrt(weight * Math.sqrt(dual / primal));
        [previous, beta] = [value, adaptiveReflection(errors.worst)];
        seen.add(trigger);
        return errors.worst < 1e-7;
      });
      expect([hasGrown, seen.has("sufficient"), seen.has("artificial")]).toEqual([true, true, true]);
    }),
  );
});

test("the reflection grows as the error falls", () => {
  expect([1e3, 1, 1e-6, 1e-8, 0].map(adaptiveReflection)).toEqual(
    [0, 0.2, 0.8, 1, 1].map((x) => expect.closeTo(x, 12)),
  );
});
