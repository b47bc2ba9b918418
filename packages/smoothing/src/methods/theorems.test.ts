import { type F64, Heap } from "@opt/kernels";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { type MatrixGame, matrixGame } from "../saddle/game.js";
import type { OracleDomain, SaddleOptions, SaddleProblem } from "../saddle/types.js";
import { DualAveraging } from "./dual-averaging.js";
import { ExcessiveGap } from "./excessive-gap.js";
import type { Iteration } from "./game.js";
import { PROX_FUNCTIONS } from "./simplex.js";
import { METHODS, start } from "./start.js";
import { ProjectedSubgradient } from "./subgradient.js";

const random = new Random(3);
const normals = (length: number): number[] => Array.from({ length }, () => random.normal());
const GAME = { A: Array.from({ length: 5 }, () => normals(7)), b: normals(5), c: normals(7) };
const SIMPLICES: SaddleProblem = { ...GAME, primal: "simplex", dual: "simplex" };
const STEPS = 300;

function play(problem: SaddleProblem, options: SaddleOptions, work: (game: MatrixGame, heap: Heap) => void): void {
  Heap.temporary((heap) => work(matrixGame(heap, problem, options), heap));
}

function gapOf(game: MatrixGame, { x, u }: Iteration<F64, F64>): number {
  const [lower, upper] = game.bounds(x, u);
  expect(lower).toBeLessThanOrEqual(upper + 1e-12);
  return upper - lower;
}

/** The unit ball, whose projections err by all that they may: they shrink the true one. */
function sloppyBall(n: number): OracleDomain {
  return {
    center: new Float64Array(n),
    radius: 1,
    minimize: (g) => g.map((slope) => -slope / Math.hypot(...g)),
    project(point, error) {
      const length = Math.hypot(...point);
      const kept = Math.max(0, length - Math.sqrt(Math.max(0, length - 1) ** 2 + error));
      return point.map((value) => (length ? (value * kept) / length : 0));
    },
  };
}
const BALLS: SaddleProblem = { ...GAME, primal: sloppyBall(7), dual: sloppyBall(5) };

test.each(METHODS.flatMap((method) => PROX_FUNCTIONS.map((prox) => [method, prox] as const)))(
  "%s with the %s prox keeps its theorem's promise at every step",
  (method, prox) => {
    play(SIMPLICES, { prox }, (game) => {
      const iteration = start(game, method);
      const { primal, dual, norm } = game;
      const truncated = method === "truncated-averaging";
      const slope = game.slopeBound(truncated);
      for (let k = 1; k <= STEPS; k++) {
        iteration.step();
        const promised =
          method === "excessive-gap"
            ? (4 * norm * Math.sqrt(primal.size * dual.size)) / (k + 1)
            : 2 * slope * Math.sqrt((2 * primal.size) / (truncated ? k : k + 1));
        expect(gapOf(game, iteration)).toBeLessThanOrEqual(iteration.gapBound);
        expect(iteration.gapBound).toBeLessThanOrEqual(promised * (1 + 1e-12));
      }
    });
  },
);

test.each(["simple", "weighted", "truncated"] as const)("%s averaging follows the listing's own recurrence", (kind) => {
  play({ ...GAME, primal: { lower: -1, upper: 1 }, dual: "simplex" }, {}, (game, heap) => {
    const bound = 3;
    const iteration = new DualAveraging(game, kind, bound);
    let [x, zeta, sum] = [0, 0, 0].map(() => Array<number>(7).fill(0));
    let [weight, growth] = [0, 1];
    for (let k = 0; k < 40; k++) {
      const payoffs = GAME.A.map((row, i) => row.reduce((total, a, j) => total + a * x[j], -GAME.b[i]));
      const xi = GAME.A[payoffs.indexOf(Math.max(...payoffs))].map((a, j) => a + GAME.c[j]);
      const lambda = kind === "weighted" ? 1 / Math.hypot(...xi) : 1;
      const kept = kind === "truncated" && k === 1 ? 0 : 1;
      zeta = zeta.map((value, j) => kept * value + lambda * xi[j]);
      sum = sum.map((value, j) => kept * value + lambda * x[j]);
      weight = kept * weight + lambda;
      expect([...heap.viewF64(iteration.x, 7)]).toEqual(sum.map((value) => expect.closeTo(value / weight, 10)));
      const beta = (kind === "weighted" ? 1 : bound) * (kind === "truncated" ? Math.sqrt(k || 1) : growth);
      x = zeta.map((value) => Math.min(1, Math.max(-1, (-value * Math.sqrt(7)) / beta)));
      growth += 1 / growth;
      iteration.step();
    }
  });
});

test("the smoothing factors follow their schedule", () => {
  play(SIMPLICES, {}, (game) => {
    const iteration = new ExcessiveGap(game);
    const ratio = Math.sqrt(game.dual.size / game.primal.size);
    const factors = [2 * game.norm * ratio, game.norm / ratio];
    for (let k = 0; k < 20; k++) {
      expect([iteration.primalSmoothing, iteration.dualSmoothing]).toEqual(factors.map((mu) => expect.closeTo(mu, 12)));
      iteration.step();
      factors[k % 2] *= 1 - 2 / (k + 3);
    }
  });
});

test("the projected subgradient method ends within RL/√(N + 1)", () => {
  play(SIMPLICES, {}, (game) => {
    const slope = game.slopeBound(false);
    const iteration = new ProjectedSubgradient(game, slope, STEPS);
    for (let k = 0; k < STEPS; k++) iteration.step();
    expect(iteration.gapBound).toBeCloseTo(slope * Math.sqrt((2 * game.primal.size) / (STEPS + 1)), 12);
    expect(gapOf(game, iteration)).toBeLessThan(iteration.gapBound);
  });
});

test.each(METHODS)("%s survives oracles that err by δ, and feels them", (method) => {
  play(BALLS, {}, (game, heap) => {
    const gamma = game.norm / 2;
    const smooth = method === "excessive-gap";
    const [exact, inexact] = [0, smooth ? gamma / (STEPS + 1) ** 5 : 0.5 / (STEPS + 1)].map((delta) => {
      const iteration = start(game, method, delta);
      for (let k = 0; k < STEPS; k++) iteration.step();
      return iteration;
    });
    const slope = game.slopeBound(method === "truncated-averaging");
    expect(gapOf(game, inexact)).toBeLessThan(smooth ? (24 * gamma) / (STEPS + 1) : (3 * slope) / Math.sqrt(STEPS));
    expect(heap.viewF64(inexact.x, 7)).not.toEqual(heap.viewF64(exact.x, 7));
  });
});

test("subgradients that fall short by c add at most c to the gap", () => {
  const shortfall = 0.3;
  let lapses = 0;
  const respond = (residual: Float64Array): Float64Array => {
    const chosen = residual.findIndex((value) => value >= Math.max(...residual) - shortfall);
    if (residual[chosen] < Math.max(...residual)) lapses++;
    return residual.map((_, i) => Number(i === chosen));
  };
  play(SIMPLICES, { respond }, (game) => {
    const iteration = start(game, "simple-averaging");
    for (let k = 0; k < 20_000; k++) iteration.step();
    expect(gapOf(game, iteration)).toBeLessThan(iteration.gapBound + shortfall);
  });
  expect(lapses).toBeGreaterThan(0);
});
