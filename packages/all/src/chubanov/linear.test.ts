import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  assignmentLp,
  infeasibleLp,
  inOtherUnits,
  markovDecisionLp,
  maximised,
  optimalLp,
  plantedSystem,
  Random,
  unboundedLp,
} from "@opt/problems";
import { expect, test } from "vitest";
import {
  findNonnegativeSolution,
  type Problem,
  type Result,
  readProblem,
  type SolverOptions,
  solve,
  UnsupportedError,
  verify,
} from "../index.js";

const DATA = process.env.OPT_DATA;

const chubanov = (problem: Problem, options?: SolverOptions): Result =>
  solve(problem, { ...options, method: "chubanov-lp" });

function expectAgreement(problem: Problem, options?: SolverOptions): Result {
  const [ours, theirs] = [chubanov(problem, options), solve(problem, { method: "ipm" })];
  expect([ours.method, ours.status]).toEqual(["chubanov-lp", theirs.status]);
  expect(verify(problem, ours).ok).toBe(true);
  if (ours.status === "optimal") {
    expect(Math.abs(ours.objective - theirs.objective)).toBeLessThan(1e-6 * (1 + Math.abs(theirs.objective)));
  }
  return ours;
}

test.each([optimalLp, infeasibleLp, unboundedLp])("chubanov-lp agrees with ipm on %o", (generate) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const planted = generate(random, { rows: random.integer(1, 10), columns: random.integer(1, 12) });
    const { problem } = seed % 2 ? maximised(planted) : planted;
    expect(expectAgreement(problem, seed % 5 ? {} : { presolve: true }).status).toBe(planted.status);
  }
});

test("it solves degenerate problems whose data other units have rounded", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const { problem, objective } = inOtherUnits(optimalLp(random, { rows: 4, columns: 6 }), random);
    const result = chubanov(problem);
    expect([seed, result.status]).toEqual([seed, "optimal"]);
    expect(result.objective).toBeCloseTo(objective, 5);
  }
});

test.each([3, 5, 8])("it solves an assignment of %d workers exactly", (size) => {
  expect(Number.isInteger(expectAgreement(assignmentLp(new Random(size), size)).objective)).toBe(true);
});

test("it finds the policy of a discounted Markov decision problem", () => {
  const { x } = expectAgreement(markovDecisionLp(new Random(1), 12, 3));
  expect(x.filter((frequency) => frequency > 0)).toHaveLength(12);
});

test.runIf(DATA)("it solves afiro", () => {
  const name = join(DATA as string, "netlib", "afiro.mps.gz");
  const { objective } = expectAgreement(readProblem(readFileSync(name), { name }));
  expect(objective).toBeCloseTo(-406659 / 875, 10);
});

test("a stopped run returns its best feasible point, whose objective it has reported", () => {
  const lp = assignmentLp(new Random(1), 6);
  const problem = { ...lp, sense: "maximize" as const, offset: 1000 };
  const reported: number[] = [];
  const result = chubanov(problem, {
    onProgress: ({ objective }) => Number.isNaN(objective) || reported.push(objective) < 3,
  });
  expect(result.status).toBe("cancelled");
  expect(result.residuals.primal).toBeLessThan(1e-12);
  expect(result.objective).toBeGreaterThan(reported[2] - 1e-2);
  expect(reported[2]).toBeGreaterThan(1000);
  expect(chubanov(problem, { maxIterations: 50 })).toMatchObject({ status: "iteration-limit", iterations: 50 });
});

test("it refuses a quadratic objective", () => {
  expect(() => chubanov({ c: [1], Q: [[1]] })).toThrow(UnsupportedError);
});

test("Végh and Zambelli's verdicts are those of simplex", () => {
  const verdicts = new Set<string>();
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    // Half as many rows as columns and a random b: either verdict is as likely.
    const { A } = plantedSystem(random, 30, "interior");
    const b = A.map(() => random.integer(-9, 9));
    const { status } = solve({ c: A[0].map(() => 0), A, rowLower: b, rowUpper: b, lower: 0 }, { method: "simplex" });
    expect(findNonnegativeSolution(A, b).status).toBe(status === "optimal" ? "feasible" : status);
    verdicts.add(status);
  }
  expect(verdicts.size).toBe(2);
});
