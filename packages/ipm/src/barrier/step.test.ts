import { times } from "@opt/linalg/internal";
import { denseEqualityLp, minCostFlow, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { norm, solveBy } from "../adaptive/observed.fixtures.js";
import { BarrierStepper } from "./step.js";

const sum = (v) => v.reduce((total, entry) => total + entry, 0);

/** The merit function of the loosened problem and its ‖r‖₁, from the definition. */
function meritOf({ A, b, c, bound, lowers, uppers }, { x, t }, mu, penalty) {
  const slack = 1e-3 * mu;
  const rows = times(A, x).map((entry, i) => Math.abs(entry - b[i]));
  const gaps = t.map((gap, k) => Math.abs((k < lowers ? x[k] - bound[k] : bound[k] - x[k - lowers]) + slack - gap));
  const residual = sum(rows) + sum(gaps);
  const cost = sum(x.map((entry, j) => entry * (c[j] + (j >= uppers && j < lowers ? slack : 0))));
  return { residual, merit: cost - mu * sum(t.map(Math.log)) + penalty * residual };
}

function stateOf({ heap, point, columns, bounds }) {
  const [t, z] = [point.t, point.z].map((at) => heap.viewF64(at, bounds).slice());
  return { x: heap.viewF64(point.x, columns).slice(), t, z };
}

describe.each([
  ["a network", minCostFlow(new Random(1), 30, 120)],
  ["a dense program", denseEqualityLp(new Random(2), 15, 40)],
])("on %s", (_, problem) => {
  test("each step keeps t and z̄ positive, lowers the merit function, and shrinks the residual by 1 − α", () => {
    const steps = [];
    solveBy(problem, {
      stepper(iterate, system, tolerance) {
        const stepper = new BarrierStepper(iterate, system, tolerance);
        const step = (measures, gap) => {
          const before = stateOf(iterate);
          const done = stepper.step(measures, gap);
          const after = stateOf(iterate);
          const { mu, penalty, length } = stepper;
          const [dt, dz] = [stepper.direction.t, stepper.direction.z].map((at) =>
            iterate.heap.viewF64(at, iterate.bounds),
          );
          const perturbed = after.z.map((entry, k) => entry - dz[k]);
          const [from, to] = [before, after].map((state) => meritOf(iterate.form, state, mu, penalty));
          expect(Math.min(...after.t, ...perturbed)).toBeGreaterThan(0);
          expect(to.merit).toBeLessThan(from.merit + 1e-11 * (1 + Math.abs(from.merit)) + 1e-10 * penalty);
          expect(Math.abs(to.residual - (1 - length) * from.residual)).toBeLessThan(1e-8 * (1 + from.residual));
          expect(norm(dt.map((entry, k) => perturbed[k] * entry + before.t[k] * after.z[k] - mu))).toBeLessThan(
            1e-6 * mu,
          );
          steps.push({ mu, length, negative: before.z.some((entry) => entry < 0) });
          return done;
        };
        return { direction: stepper.direction, step };
      },
    });
    for (const [k, { mu }] of steps.entries()) expect(mu).toBeLessThanOrEqual(steps[k - 1]?.mu ?? Infinity);
    expect(steps.some(({ length }) => length < 1)).toBe(true);
    expect(steps.some(({ negative }) => negative)).toBe(true);
  });

  test("at a fixed μ the steps become whole, and the error falls superlinearly", () => {
    const trail = [];
    solveBy(problem, {
      stepper(iterate, system, tolerance) {
        const stepper = new BarrierStepper(iterate, system, tolerance);
        const step = (measures, gap) => {
          const done = stepper.step(measures, gap);
          while (stepper.mu < 1e-3 && !(trail.at(-1)?.error < 1e-9) && trail.length < 20) {
            stepper.centre(gap);
            const { t, z } = stateOf(iterate);
            trail.push({ length: stepper.length, error: norm(t.map((entry, k) => (entry * z[k]) / stepper.mu - 1)) });
          }
          return done;
        };
        return { direction: stepper.direction, step };
      },
    });
    const last = trail.slice(-3);
    expect(last.map(({ length }) => length)).toEqual([1, 1, 1]);
    expect(last[2].error).toBeLessThan(1e-9);
    expect(last[2].error / last[1].error).toBeLessThan(Math.min(1e-3, last[1].error / last[0].error));
  });
});
