import { toCanonical } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { solveWith } from "@opt/presolve/internal";
import { optimalStandardForm, Random, thinLevelSetLp } from "@opt/problems";
import { expect, test } from "vitest";
import { formOf, standardLp } from "../bench.fixtures.js";
import { algebraOf } from "../central/algebra.js";
import { CentralPath } from "../central/path.js";
import { Frame } from "../core/frame.js";
import { Gauge } from "../core/gauge.js";
import { translate } from "../form/conic.js";
import { standardise } from "../form/standard.js";
import { levelSetMeasures, solvePdhg } from "../index.js";
import { pdhgMethod } from "../method.js";
import { toRecipe } from "../recipe.js";
import { decide } from "../schemes/adaptive.js";
import { work } from "../schemes/work.js";
import { extremeSingularValues } from "./gram.js";
import { hessianRescaling } from "./hessian.js";

const CONES = [
  { type: "semidefinite", order: 3 },
  { type: "rotated-second-order", size: 4 },
];

test("an exactly central pair becomes the identity over √η, and keeps its gap", () => {
  const random = new Random(1);
  const { form } = standardise(translate(toCanonical(optimalStandardForm(random, CONES, 4).problem)));
  const { algebra, units } = algebraOf(form);
  const spectrum = algebra.decompose(units.map(() => random.normal()));
  const mu = 0.04;
  const [x, s] = [1, -1].map((sign) =>
    spectrum.map((t) => Math.sqrt(mu) * Math.exp(sign * t)).map((v, j) => v * units[j]),
  );
  const central = { x, y: new Float64Array(form.K.rows), complementarity: mu * algebra.rank };
  Heap.temporary((heap) => {
    const rescaling = hessianRescaling(form, central, "theory");
    const frame = new Frame(heap, { ...form, c: s }, rescaling, { products: 0 });
    const point = frame.write(central, frame.space.allocate());
    const expected = Array.from(algebra.identity(), (entry) => expect.closeTo(entry * Math.sqrt(mu), 10));
    expect([...heap.viewF64(point.x, x.length)]).toEqual(expected);
    expect([...heap.viewF64(frame.space.saddle.c, x.length)]).toEqual(expected);
    expect([...frame.read(point).x]).toEqual(Array.from(x, (entry) => expect.closeTo(entry, 10)));
    const printed = hessianRescaling(form, central, "printed");
    expect(printed.column[0] / rescaling.column[0]).toBeCloseTo(mu * Math.sqrt(algebra.rank), 10);
  });
});

test("rescaling at a central point bounds D/r as Theorem 5.2 says", () => {
  // The dual slacks of y are positive for y in (−0.02, 1), and x = μ/s meets the equation for one μ.
  const { c, A } = { c: [0.20001, 1, 1.0001], A: [[-10, 1, 1]] };
  const s = c.map((cost, j) => cost - A[0][j] * 0.9999);
  const mu = 1 / s.reduce((sum, slack, j) => sum + A[0][j] / slack, 0);
  const problem = { c, A, rowLower: 1, rowUpper: 1, lower: 0 };
  const central = { x: Float64Array.from(s, (slack) => mu / slack), complementarity: 3 * mu };
  const { column } = hessianRescaling(formOf(problem), central, "theory");
  const stretch = (v) => v.map((entry, j) => entry * column[j]);
  const { diameter, conicRadius } = levelSetMeasures({ ...problem, c: stretch(c), A: A.map(stretch) }, { gap: 3 * mu });
  expect(diameter / conicRadius).toBeLessThan(12 + 4 * Math.sqrt(6));
  expect(conicRadius).toBeGreaterThan(0.999 * Math.sqrt(mu));
});

test("the complete preconditioner makes every singular value 1, with dependent rows too", () => {
  const { problem, solution } = standardLp(new Random(2));
  const b = [...problem.rowLower, problem.rowLower[0]];
  const form = formOf({ ...problem, A: [...problem.A, problem.A[0]], rowLower: b, rowUpper: b });
  Heap.temporary((heap) => {
    const rescaling = { row: new Float64Array(6).fill(2), column: form.c.map((_, j) => 1 + j), complete: true };
    const frame = new Frame(heap, form, rescaling, { products: 0 });
    expect(extremeSingularValues(frame.space)).toEqual({ least: expect.closeTo(1, 9), greatest: expect.closeTo(1, 9) });
    const optimum = frame.write({ x: solution.x, y: Float64Array.of(...solution.y, 0) }, frame.space.allocate());
    expect(new Gauge(frame, "euclidean").errors(optimum).worst).toBeLessThan(1e-10);
  });
});

test("CP-CGM stays inside and converges on products alone", () => {
  const { problem, solution } = standardLp(new Random(3), 20, 50);
  const form = formOf(problem);
  Heap.temporary((heap) => {
    const tally = { products: 0 };
    const path = new CentralPath(heap, form, tally, () => false);
    while (!path.hasEnded && path.errors.worst > 1e-4) {
      const before = tally.products;
      path.step();
      expect(Math.min(...path.read().x)).toBeGreaterThan(0);
      expect(tally.products - before).toBeLessThanOrEqual(2 * (2 * 4 * 20 + 2) + 3);
    }
    expect([path.hasEnded, path.iterations < 20]).toEqual([false, true]);
    expect([...path.read().x]).toEqual(Array.from(solution.x, (entry) => expect.closeTo(entry, 1)));
  });
});

test("Algorithm 4 doubles its budget until it keeps a rescaling or reverts", () => {
  const recipe = toRecipe("rpdhg-ahr", { firstBudget: 20 });
  const rounds = [];
  const method = {
    ...pdhgMethod("rpdhg-ahr"),
    work: (task) => work(task, recipe, { products: 0 }, (round) => rounds.push(round)),
  };
  expect(solveWith(method, standardLp(new Random(4), 20, 50).problem, {}).status).toBe("optimal");
  expect(rounds.length).toBeGreaterThan(1);
  expect(rounds.map(({ budget }) => budget)).toEqual(rounds.map((_, k) => 20 * 2 ** k));
  expect(rounds.map(({ decision }) => decision !== "go-on").indexOf(true)).toBe(rounds.length - 1);
  const decisions = [
    [1e-5, 1e-6],
    [1e-2, 1e-3],
    [1e-3, 1e-2],
    [0.5, 0.1],
  ].map(([now, before]) => decide(now, before, 1e-8));
  expect(decisions).toEqual(["keep", "revert", "go-on", "go-on"]);
});

test("on Pν the Hessian's rescaling saves a factor of 100, and the plain count obeys Theorem 4.1", () => {
  const problem = thinLevelSetLp(1e-4);
  const shared = { method: "rpdhg", rescaling: "none", restartFrom: "average", checkEvery: 1, presolve: false };
  const plain = solvePdhg(problem, { ...shared, stepRule: "theory" });
  const steps = { stepRule: "constant", stepShare: 0.8, primalWeight: 1, completePreconditioner: true };
  const rescaled = solvePdhg(problem, { ...shared, ...steps, centralError: 1e-4 });
  const printed = solvePdhg(problem, {
    ...shared,
    ...steps,
    centralError: 1e-4,
    hessianFactor: "printed",
    maxIterations: 1e4,
  });
  expect([plain.status, rescaled.status]).toEqual(["optimal", "optimal"]);
  expect(Math.min(plain.iterations, printed.iterations)).toBeGreaterThan(100 * rescaled.iterations);
  // The tolerance triplet: constraints, gap and objectives.
  const { x, rowDuals, objective } = plain;
  const errors = [
    -10 * x[0] + x[1] + x[2] - 1,
    objective - rowDuals[0],
    Math.abs(objective - 1) + Math.abs(rowDuals[0] - 1),
  ];
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-7);
  const { diameter, conicRadius } = levelSetMeasures(problem);
  expect(plain.iterations).toBeLessThan(((255 * diameter) / conicRadius) * Math.log(330 / 1e-7));
});
