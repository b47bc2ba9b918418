import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type FacilityCosts, planarFacilities, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { PROX_FUNCTIONS } from "../methods/simplex.js";
import { METHODS } from "../methods/start.js";
import { readFacilities } from "./read.js";
import { facilityLocation, facilityRelaxation } from "./solve.js";
import type { FacilityOptions, FacilityProblem } from "./types.js";
import { verifyFacilityLocation } from "./verify.js";

/** Any two facilities serve everyone, for 4. Half of each costs 3. */
const TRIANGLE = {
  openingCosts: 2,
  serviceCosts: [
    [0, 0, Infinity],
    [Infinity, 0, 0],
    [0, Infinity, 0],
  ],
};

/** Small, with ties, zeros, forbidden pairs and prohibitive costs. */
function awkwardProblem(random: Random): FacilityCosts {
  const [m, n] = [random.integer(1, 7), random.integer(1, 9)];
  const cost = (most: number): number => (random.chance(0.1) ? 0 : random.chance(0.05) ? 1e4 : random.integer(1, most));
  return {
    openingCosts: new Float64Array(m).map(() => cost(30)),
    serviceCosts: Array.from({ length: m }, (_, i) =>
      new Float64Array(n).map((_, j) => (i !== j % m && random.chance(0.2) ? Infinity : cost(20))),
    ),
  };
}

function enumerate({ openingCosts, serviceCosts }: FacilityCosts): number {
  const costs = Array.from({ length: 2 ** openingCosts.length }, (_, bits) => {
    const open = [...openingCosts.keys()].filter((i) => (bits >> i) & 1);
    const service = serviceCosts[0].reduce((sum, _, j) => sum + Math.min(...open.map((i) => serviceCosts[i][j])), 0);
    return open.reduce((sum, i) => sum + openingCosts[i], service);
  });
  return Math.min(...costs);
}

const VARIANTS = METHODS.flatMap((method) =>
  PROX_FUNCTIONS.flatMap((prox) => (["direct", "relative"] as const).map((search) => ({ method, prox, search }))),
);

test.each(VARIANTS)("$method, $prox, $search closes the gap, and its bounds are true", (variant) => {
  const problem = planarFacilities(11, 10);
  const result = facilityRelaxation(problem, { ...variant, gap: 0.02 });
  expect([result.status, verifyFacilityLocation(problem, result).ok]).toEqual(["optimal", true]);
  expect(result.gap).toBeLessThan(0.02);
  const random = new Random(5);
  for (let trial = 0; trial < 25; trial++) {
    const awkward = awkwardProblem(random);
    const answer = facilityRelaxation(awkward, { ...variant, maxIterations: 60 });
    expect(verifyFacilityLocation(awkward, answer).ok).toBe(true);
    expect(answer.lowerBound).toBeLessThanOrEqual(enumerate(awkward));
  }
});

test.each(["direct", "relative"] as const)("with the %s search, small plans match enumeration", (search) => {
  const random = new Random(11);
  for (let trial = 0; trial < 300; trial++) {
    const problem = awkwardProblem(random);
    const copy = structuredClone(problem);
    const result = facilityLocation(problem, { gap: 1e-3, search });
    const optimum = enumerate(problem);
    expect(["optimal", "approximate"]).toContain(result.status);
    expect(result.objective).toBeLessThanOrEqual(1.001 * optimum);
    expect(result.lowerBound).toBeLessThanOrEqual(optimum);
    expect([verifyFacilityLocation(problem, result).ok, problem]).toEqual([true, copy]);
  }
});

test("a fractional optimum leaves the plan approximate", () => {
  const plan = facilityLocation(TRIANGLE);
  expect(plan).toMatchObject({ status: "approximate", objective: 4, lowerBound: expect.closeTo(3, 1) });
  expect([...facilityRelaxation(TRIANGLE).openings]).toEqual(Array(3).fill(expect.closeTo(0.5, 2)));
});

test("the relative search prunes a prohibitive facility, which stalls a direct run", () => {
  const problem = planarFacilities(20, 10);
  problem.openingCosts[0] = 1e12;
  const statuses = (["direct", "relative"] as const).map(
    (search) => facilityRelaxation(problem, { search, maxIterations: 2000 }).status,
  );
  expect(statuses).toEqual(["iteration-limit", "optimal"]);
});

test.each([1e-30, 1e30])("costs in units of %d take the same steps", (unit) => {
  const problem = planarFacilities(30, 10);
  const scaled = { ...problem, openingCosts: problem.openingCosts[0] * unit, demands: unit };
  expect(facilityRelaxation(scaled).iterations).toBe(facilityRelaxation(problem).iterations);
});

test("points, sites, demands and matrix objects state the same costs", () => {
  const shared = { openingCosts: [1, 2], demands: [1, 2, 10] };
  const rows = [
    [0, 5, 10],
    [10, 5, 0],
  ];
  const problems: FacilityProblem[] = [
    {
      ...shared,
      clients: [
        [0, 0],
        [3, 4],
        [6, 8],
      ],
      sites: [
        [0, 0],
        [6, 8],
      ],
    },
    { ...shared, serviceCosts: { rows: 2, columns: 3, get: (i, j) => rows[i][j] } },
  ];
  for (const problem of problems) expect(facilityLocation(problem)).toMatchObject({ open: [0, 1], objective: 13 });
});

test.each<[FacilityOptions, string]>([
  [{ maxIterations: 2 }, "iteration-limit"],
  [{ timeLimit: 0 }, "time-limit"],
  [{ onProgress: ({ iteration }) => iteration < 3 }, "cancelled"],
])("a run stopped by %o still has a plan and a proof", (options, status) => {
  const problem = planarFacilities(60, 10);
  for (const solve of [facilityLocation, facilityRelaxation]) {
    const result = solve(problem, { ...options, gap: 0 });
    expect([result.status, verifyFacilityLocation(problem, result).ok]).toEqual([status, true]);
  }
});

test("the checker refuses false claims", () => {
  const plan = { open: [0, 1], assignment: [0, 0, 1], objective: 4, prices: [1, 1, 1], lowerBound: 2.99 };
  expect(verifyFacilityLocation(TRIANGLE, plan).ok).toBe(true);
  const lies = [
    { objective: 3.9 },
    { open: [0], objective: 2 },
    { assignment: [0, 0, 0], objective: Infinity },
    { lowerBound: 3.01 },
    { prices: [2, 1, 1], lowerBound: 4 },
    { shares: { rows: 3, columns: 3, columnStart: [0, 1, 2, 2], rowIndex: [0, 0], values: [1, 1] }, objective: 2 },
  ];
  for (const lie of lies) expect(verifyFacilityLocation(TRIANGLE, { ...plan, ...lie }).ok).toBe(false);
});

test.each<[string, unknown]>([
  ["problem", undefined],
  ["serviceCosts", { openingCosts: 1 }],
  ["serviceCosts", { openingCosts: 1, serviceCosts: [] }],
  ["serviceCosts", { openingCosts: 1, serviceCosts: [[1, Infinity]] }],
  ["serviceCosts[1]", { openingCosts: 1, serviceCosts: [[1, 2], [3]] }],
  ["serviceCosts[0][1]", { openingCosts: 1, serviceCosts: [[1, "2"]] }],
  ["openingCosts[0]", { openingCosts: [-1], serviceCosts: [[1]] }],
  ["clients[0][1]", { openingCosts: 1, clients: [[1, Number.NaN]] }],
  ["sites[0]", { openingCosts: 1, clients: [[1, 2]], sites: [[1]] }],
  ["problem.serviceCosts", { openingCosts: 1, clients: [[1]], serviceCosts: [[1]] }],
])("a bad %s is named", (field, problem) => {
  expect(() => facilityLocation(problem as FacilityProblem)).toThrow(expect.objectContaining({ field }));
});

describe.runIf(process.env.OPT_DATA)("public files", () => {
  test.each([
    ["cap71", 932615.75],
    ["cap134", 928941.75],
    ["MO1", 1156.909],
  ])("%s is planned within a hundredth of %d, and bounded below it", (name, optimum) => {
    const file = readFileSync(join(process.env.OPT_DATA as string, "ufl", `${name}.txt.gz`));
    const { objective, lowerBound } = facilityLocation(readFacilities(file));
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    expect(objective).toBeLessThan(1.01 * optimum);
  });
});
