import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type ExactProblem, InputError, LimitError, verify } from "@opt/core";
import { readProblem } from "@opt/io";
import { solveIpm } from "@opt/ipm";
import { denseEqualityLp, infeasibleLp, maximised, minCostFlow, optimalLp, Random, unboundedLp } from "@opt/problems";
import { solveSimplex } from "@opt/simplex";
import { describe, expect, test } from "vitest";
import { type ApproximateSolver, type ExactOptions, type FixingRound, solveExact } from "../index.js";
import { threeScaleFlow } from "./programs.fixtures.js";
import { range } from "./vector.js";

const DATA = process.env.OPT_DATA;

/** Spoils every entry by up to 1e-7 of 1 + its size. */
function noisy(seed: number): ApproximateSolver {
  const random = new Random(seed);
  const spoil = (entry: number): number => entry + 1e-7 * (1 + Math.abs(entry)) * (2 * random.uniform() - 1);
  return (problem, options) => {
    const { x, rowDuals } = solveSimplex(problem, options);
    return { x: x.map(spoil), rowDuals: rowDuals.map(spoil) };
  };
}

// An oracle of the caller's gets no help from exact pivots.
const PRACTICAL: [string, ExactOptions][] = [
  ["tardos-dnv", { method: "tardos-dnv", oracle: solveSimplex }],
  ["tardos-dnv over ipm", { method: "tardos-dnv", oracle: solveIpm }],
  ["tardos-dnv over noise", { method: "tardos-dnv", oracle: noisy(1) }],
  ["tardos-msd", { method: "tardos-msd" }],
];
const STRICT: [string, ExactOptions][] = [
  ["strict tardos-dnv", { method: "tardos-dnv", strict: true }],
  ["strict tardos-msd", { method: "tardos-msd", strict: true, delta: "1/10000", growth: 3, warmStart: false }],
];

function expectSameOptimum(problem: ExactProblem, options: ExactOptions): FixingRound[] {
  const rounds: FixingRound[] = [];
  const result = solveExact(problem, { ...options, onRound: (round) => rounds.push(round) } as ExactOptions);
  expect([result.status, result.method]).toEqual(["optimal", options.method]);
  expect(result.exact?.objective).toEqual(solveExact(problem).exact?.objective);
  expect(verify(problem, result).ok).toBe(true);
  return rounds;
}

test.each([...PRACTICAL, ...STRICT])("%s decides small programs of every form", (_, options) => {
  for (const seed of range(1, 7)) {
    for (const plant of [optimalLp, infeasibleLp, unboundedLp]) {
      const random = new Random(seed);
      const planted = plant(random, { rows: random.integer(1, 4), columns: random.integer(1, 5) });
      const { problem, status, objective } = seed % 2 ? planted : maximised(planted);
      expect(solveExact(problem, options)).toMatchObject({ status, objective: expect.closeTo(objective, 12) });
    }
  }
});

describe.each(PRACTICAL)("%s", (_, options) => {
  test.runIf(DATA).each(["afiro", "sc50a", "sc50b", "adlittle", "kb2"])("solves %s", (file) => {
    const bytes = gunzipSync(readFileSync(`${DATA}/netlib/${file}.mps.gz`));
    expectSameOptimum(readProblem(bytes, { name: `${file}.mps` }), options);
  });

  test("solves a dense 40 by 100 program", () => {
    expectSameOptimum(denseEqualityLp(new Random(1), 40, 100), options);
  });

  test("solves a flow with 500 arcs", () => {
    expectSameOptimum(minCostFlow(new Random(1), 100, 500), options);
  });

  test("fixes variables in a round for each of the scales 1, 1e-20 and 1e-40", () => {
    // Each supply is to be met by the cheaper of two columns. Doubles see only the first supply.
    const b = ["1", "1e-20", "1e-40"].map((size) => `-${size}`);
    const A = range(0, 3).map((i) => range(0, 9).map((j) => (Math.floor(j / 3) === i ? [1, -1, -1][j % 3] : 0)));
    const problem = { c: [1, 3, 2, 1, 2, 3, 1, 3, 2], A, rowLower: b, rowUpper: b, lower: 0 };
    const rounds = expectSameOptimum(problem, options).filter(({ phase }) => phase === "optimality");
    expect(rounds.length).toBe(3);
    expect(solveExact(problem, options).exact?.x?.map((entry) => entry.toNumber())).toEqual([
      0, 0, 1, 0, 1e-20, 0, 0, 0, 1e-40,
    ]);
  });

  test.each(range(1, 4))("is right on a flow of three scales, where doubles are wrong (seed %i)", (seed) => {
    const problem = threeScaleFlow(new Random(seed), 12, 40);
    expectSameOptimum(problem, options);
    const { exact } = solveExact(problem, options);
    const blind = solveExact({ ...problem, c: minCostFlow(new Random(seed), 12, 40).c.map((c) => 1 + (c % 2)) });
    // The optimum for the costs that doubles hold is dearer.
    const paid = blind.exact?.x?.map((flow, j) => flow.multiply(problem.c[j])).reduce((a, b) => a.add(b));
    expect(paid?.compare(exact?.objective ?? 0)).toBe(1);
  });

  test("finds an infeasibility of 1e-40", () => {
    const problem = { c: [1, 1], A: [[1, 1]], rowLower: [`2.${"0".repeat(39)}1`], lower: 0, upper: 1 };
    expect(solveExact(problem, options).status).toBe("infeasible");
  });
});

describe.each(["tardos-dnv", "tardos-msd"] as const)("%s", (method) => {
  test("is right where the matrix is singular in doubles", () => {
    const A = [
      [1, 1, 0],
      [1, `1.${"0".repeat(29)}1`, -1],
    ];
    const { exact } = solveExact(
      { c: [0, 1, 1], A, rowLower: [0, 1], rowUpper: [0, 1], lower: [-Infinity, 0, 0] },
      { method },
    );
    expect(`${exact?.objective}`).toBe(`1${"0".repeat(30)}`);
  });

  test("takes programs without rows or without columns", () => {
    expect(`${solveExact({ c: [1, -2], lower: "1/3", upper: 1 }, { method }).exact?.objective}`).toBe("-5/3");
    expect(solveExact({ c: [1], lower: 2, upper: 2, A: [[1]], rowLower: 3, rowUpper: 3 }, { method }).status).toBe(
      "infeasible",
    );
  });

  test("ends cleanly at each limit", () => {
    const problem = denseEqualityLp(new Random(1), 10, 25);
    expect(solveExact(problem, { method, timeLimit: 0 }).status).toBe("time-limit");
    expect(solveExact(denseEqualityLp(new Random(1), 150, 300), { method, timeLimit: 0.2 }).status).toBe("time-limit");
    expect(solveExact(problem, { method, maxIterations: 1 })).toMatchObject({
      status: "iteration-limit",
      iterations: 1,
    });
    expect(solveExact(problem, { method, onProgress: () => false }).status).toBe("cancelled");
  });

  test("refuses a tableau that would not fit", () => {
    expect(() => solveExact(minCostFlow(new Random(1), 100, 4000), { method })).toThrow(LimitError);
  });
});

test("an oracle that is of no use gives no answer", () => {
  const problem = denseEqualityLp(new Random(1), 3, 7);
  const zeros: ApproximateSolver = ({ A }) => ({ x: new Float64Array(A.columns), rowDuals: new Float64Array(A.rows) });
  for (const oracle of [zeros, () => undefined]) {
    expect(solveExact(problem, { method: "tardos-dnv", oracle }).status).toBe("numerical-error");
  }
});

test.each([
  [{ method: "tardos-dnv", kappa: 1 }, "options.kappa"],
  [{ method: "tardos-dnv", oracle: "ipm" }, "options.oracle"],
  [{ method: "tardos-dnv", oracle: () => ({ x: [], rowDuals: [] }) }, "options.oracle"],
  [{ method: "tardos-msd", delta: 0 }, "options.delta"],
  [{ method: "tardos-msd", growth: 1 }, "options.growth"],
  [{ method: "tardos-msd", strict: "yes" }, "options.strict"],
])("%o is refused", (options, field) => {
  const solve = (): unknown => solveExact(denseEqualityLp(new Random(1), 3, 7), options as ExactOptions);
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(field);
});
