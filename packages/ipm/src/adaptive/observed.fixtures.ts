import { times, transposeTimes } from "@opt/linalg/internal";
import { solveWith, withScaling } from "@opt/presolve/internal";
import { expect } from "vitest";
import { solvePolyhedral } from "../phases.js";
import { noCounts } from "./method.js";
import { AdaptiveSystem } from "./system.js";

export const norm = (v) => v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** Costs at which old factors pay, however small the problem. */
export const DEAR = { factorization: 140, step: 1, update: 0.3 };

export const normalTimes = (A, theta, y) =>
  times(
    A,
    transposeTimes(A, y).map((entry, j) => theta[j] * entry),
  );

/** Solves through the front end, and expects the first attempt to succeed. */
export function solveBy(problem, variant) {
  const work = (task) => {
    expect(task.alternative).toBe(false);
    withScaling(task, (scaled) => solvePolyhedral(scaled, "auto", variant));
  };
  const result = solveWith({ name: "observed", defaultMaxIterations: 300, admit() {}, work }, problem, {
    presolve: false,
  });
  expect(result.status).toBe("optimal");
  return result;
}

/** AᵀΔy + Δz − r_d, over the size of its terms, on the columns that have a bound. */
function dualMiss({ heap, form, fields, rows, columns, bounds }, direction) {
  const { A, lowers, uppers } = form;
  const [dy, dz] = [heap.viewF64(direction.y, rows), heap.viewF64(direction.z, bounds)];
  const residual = heap.viewF64(fields.dualResidual, columns);
  const image = transposeTimes(A, dy).subarray(0, lowers);
  const miss = image.map((entry, j) => entry + dz[j] - (j < uppers ? dz[lowers + j] : 0) - residual[j]);
  return norm(miss) / (1 + norm(image) + norm(dz));
}

/** Asserts what every iteration of either paper must keep, and lists the iterations for further checks. */
class Observed extends AdaptiveSystem {
  iterations = [];

  copy(at, length = this.iterate.columns) {
    return this.iterate.heap.viewF64(at, length).slice();
  }

  prepare(weights, context) {
    const before = this.copy(this.factor.stored);
    const done = super.prepare(weights, context);
    const exact = this.copy(weights).map((weight) => 1 / (weight + 1e-12));
    const [theta, stored] = [this.copy(this.weights.theta), this.copy(this.factor.stored)];
    const { wantsFactor, updates } = this.controller;
    const chosen = this.trace.direct ? "direct" : this.trace.fresh ? "factorise" : "update";
    this.iterations.push({
      ...context,
      chosen,
      trace: this.trace,
      wantsFactor,
      rank: updates,
      before,
      exact,
      theta,
      stored,
      solves: [],
    });
    if (!this.strategy.build) this.expectFactorOf(stored);
    return done;
  }

  expectFactorOf(stored) {
    const { heap, form, rows } = this.iterate;
    const r = normalTimes(
      form.A,
      stored,
      Float64Array.from({ length: rows }, (_, i) => Math.sin(i)),
    );
    const z = heap.f64(rows);
    this.factor.solve(heap.f64(r), z);
    const miss = normalTimes(form.A, stored, this.copy(z, rows)).map((entry, i) => entry - r[i]);
    expect(norm(miss)).toBeLessThan(1e-7 * norm(r));
  }

  solve(rightSide, solution, accuracy) {
    const steps = super.solve(rightSide, solution, accuracy);
    const { form, rows } = this.iterate;
    const g = this.copy(rightSide.y, rows);
    const miss = times(form.A, this.copy(solution.x)).map((entry, i) => entry - g[i]);
    if (!this.trace.direct) expect(norm(miss)).toBeLessThan(1.01 * accuracy.primal);
    this.direction = solution;
    return steps;
  }

  amend(at) {
    const { iterate, direction } = this;
    const { bounds, point } = iterate;
    const [t, z, dt, plain] = [point.t, point.z, direction.t, at].map((array) => this.copy(array, bounds));
    super.amend(at);
    if (this.trace.direct) return;
    expect(dualMiss(iterate, direction)).toBeLessThan(1e-7);
    const aim = t.map((entry, k) => z[k] * dt[k] + entry * plain[k]);
    const solve = {
      t,
      z,
      dt,
      dx: this.copy(direction.x),
      dz: this.copy(at, bounds),
      aim,
      theta: this.copy(this.weights.theta),
    };
    this.iterations.at(-1).solves.push(solve);
  }
}

export function observe(problem, rulesFor, strategy) {
  const counts = noCounts();
  const systems = [];
  const result = solveBy(problem, {
    system(iterate, partition, budget) {
      systems.push(new Observed(iterate, partition, budget, rulesFor(iterate), strategy, counts));
      return systems.at(-1);
    },
  });
  const [system] = systems;
  return { result, counts, iterations: system.iterations, A: system.iterate.form.A };
}
