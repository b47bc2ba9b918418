import { gridTown, Random } from "@opt/problems";
import { expect, test } from "vitest";
import { braessScan, priceOfAnarchy } from "./analyses.js";
import { trafficAssignment } from "./assign.js";
import { type Case, twoRoads } from "./networks.fixtures.js";
import { METHODS, MODELS, type TrafficOptions } from "./types.js";
import { verifyTraffic } from "./verify.js";

const near = (values: number[], digits = 6): unknown[] => values.map((value) => expect.closeTo(value, digits));

function town(seed: number, mostDemand = 3): Case {
  const { network, trips } = gridTown(new Random(seed), 5, 40, mostDemand);
  return [network, trips];
}

const EVERY_METHOD = METHODS.map(
  (method): TrafficOptions => ({ method, model: method === "frank-wolfe" ? "beckmann" : "nesterov-de-palma" }),
);

test.each([
  ["beckmann", "user-equilibrium", [2, 2], [3, 3], [0, 0]],
  ["beckmann", "social-optimum", [1, 3], [2, 3], [0, 0]],
  ["beckmann-capacitated", "user-equilibrium", [1, 3], [3, 3], [1, 0]],
  ["nesterov-de-palma", "user-equilibrium", [1, 3], [3, 3], [2, 0]],
  ["nesterov-de-palma", "social-optimum", [1, 3], [1, 3], [2, 0]],
] as const)("two roads in %s at the %s", (model, goal, flows, times, duals) => {
  const result = trafficAssignment(...twoRoads(4), { model, goal, gap: 1e-12 });
  expect(result).toMatchObject({ status: "optimal", overload: 0 });
  expect([...result.flows, ...result.times, ...result.capacityDuals]).toEqual(near([...flows, ...times, ...duals], 5));
});

test.each(MODELS)("in %s the routes carry the trips, and each trip's routes take the same time", (model) => {
  for (let seed = 0; seed < 5; seed++) {
    const [network, trips] = town(seed);
    const before = structuredClone([network, trips]);
    const result = trafficAssignment(network, trips, { model, routes: true, gap: 1e-11 });
    expect([result.status, verifyTraffic(network, trips, result, { gap: 1e-11 }).ok]).toEqual(["optimal", true]);
    const flows = network.links.map(() => 0);
    for (const [k, { from, to, demand }] of trips.entries()) {
      const routes = result.routes?.filter(({ trip, flow }) => trip === k && flow > 1e-6) ?? [];
      const times = routes.map(({ links }) => links.reduce((total, a) => total + result.times[a], 0));
      expect(times).toEqual(
        near(
          times.map(() => times[0]),
          3,
        ),
      );
      expect(routes.reduce((total, { flow }) => total + flow, 0)).toBeCloseTo(demand, 4);
      for (const { links, flow } of routes) {
        expect([...links.map((a) => network.links[a].from), to]).toEqual([
          from,
          ...links.map((a) => network.links[a].to),
        ]);
        for (const a of links) flows[a] += flow;
      }
    }
    expect([...result.flows]).toEqual(near(flows, 4));
    expect([network, trips]).toEqual(before);
  }
});

test.each([1e-6, 1e6])("units of %d for flows, and of its inverse for times, change nothing", (unit) => {
  const [{ links }, trips] = town(1);
  for (const model of MODELS) {
    const { objective } = trafficAssignment({ links }, trips, { model });
    const scaled = trafficAssignment(
      { links: links.map((link) => ({ ...link, capacity: link.capacity * unit, freeTime: link.freeTime / unit })) },
      trips.map((trip) => ({ ...trip, demand: trip.demand * unit })),
      { model },
    );
    expect([scaled.status, scaled.objective / objective]).toEqual(["optimal", expect.closeTo(1, 7)]);
  }
});

test.each(EVERY_METHOD)("$method keeps out of terminals, and copes with free links and no trips", (options) => {
  const links = [
    { from: 1, to: 2, freeTime: 0, capacity: Infinity },
    { from: 2, to: 3, freeTime: 0, capacity: Infinity },
    { from: 1, to: 3, freeTime: 5, capacity: Infinity },
  ];
  const trips = [1, 2, 3].map((to) => ({ from: 1, to, demand: 2 }));
  const result = trafficAssignment({ links, terminals: [2] }, trips, options);
  expect([result.status, ...result.flows]).toEqual(["optimal", ...near([2, 0, 2])]);
  expect(trafficAssignment({ links }, trips, options)).toMatchObject({ status: "optimal", totalTime: 0 });
  expect(trafficAssignment({ links }, [], options)).toMatchObject({ status: "optimal", totalTime: 0 });
  const lost = trafficAssignment({ links }, [{ from: 3, to: 1, demand: 1 }], options);
  expect(lost).toMatchObject({ status: "infeasible", obstacle: { kind: "unreachable", from: 3, to: 1 } });
});

test.each(EVERY_METHOD.filter(({ model }) => model !== "beckmann"))("$method proves a shortage", (options) => {
  const result = trafficAssignment(...twoRoads(12), options);
  expect(result).toMatchObject({ status: "infeasible", obstacle: { kind: "capacity" } });
  expect(verifyTraffic(...twoRoads(12), result).ok).toBe(true);
  expect(verifyTraffic(...twoRoads(11), result).ok).toBe(false);
});

test("demand that fills every road is assigned", () => {
  const result = trafficAssignment(...twoRoads(11), { model: "nesterov-de-palma" });
  expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(31, 6)]);
});

test("the check refuses flows that are lost, unbalanced in time, or over a limit", () => {
  const result = trafficAssignment(...twoRoads(4));
  const accepts = (change: object): boolean => verifyTraffic(...twoRoads(4), { ...result, ...change }).ok;
  expect(accepts({})).toBe(true);
  for (const flows of [
    [2, 1.9],
    [2.1, 1.9],
    [5, -1],
  ])
    expect(accepts({ flows })).toBe(false);
  expect(accepts({ model: "beckmann-capacitated" })).toBe(false);
  expect(accepts({ obstacle: { kind: "unreachable", from: "a", to: "b" } })).toBe(false);
});

test("limits end a run with its flows and a true bound", () => {
  const { objective } = trafficAssignment(...town(2, 9));
  for (const [status, options] of [
    ["iteration-limit", { maxIterations: 1 }],
    ["time-limit", { timeLimit: 0 }],
    ["cancelled", { onProgress: () => false }],
  ] as const) {
    const result = trafficAssignment(...town(2, 9), options);
    expect([result.status, result.lowerBound < objective, objective < result.upperBound]).toEqual([status, true, true]);
  }
});

test("Pigou's roads have a price of anarchy of 4/3 in the limit, and Braess's lose by their shortcut", () => {
  const narrow = { freeTime: 1e-9, capacity: 1, alpha: 1e9, power: 1 };
  const wide = { freeTime: 1, capacity: Infinity };
  const trips = [{ from: "s", to: "t", demand: 1 }];
  const pigou = [narrow, wide].map((road) => ({ from: "s", to: "t", ...road }));
  expect(priceOfAnarchy({ links: pigou }, trips).ratio).toBeCloseTo(4 / 3, 6);
  const links = [
    { from: "s", to: "a", ...narrow },
    { from: "a", to: "t", ...wide },
    { from: "s", to: "b", ...wide },
    { from: "b", to: "t", ...narrow },
    { from: "a", to: "b", freeTime: 0.1, capacity: Infinity },
  ];
  // With a shortcut of time τ every route takes 2 − τ, and without it 3/2.
  const paradox = (totalTime: number): unknown => [
    expect.objectContaining({ link: 4, totalTime: expect.closeTo(totalTime, 4) }),
  ];
  expect(braessScan({ links }, trips).paradoxes).toEqual(paradox(1.5));
  expect(braessScan({ links }, trips, { slowdown: 2, links: [4] }).paradoxes).toEqual(paradox(1.8));
  expect(braessScan({ links }, trips, { timeLimit: 0 })).toMatchObject({ status: "time-limit", paradoxes: [] });
});

test("bad input is named", () => {
  const [{ links }, trips] = twoRoads(1);
  const withLink = (change: object) => () => trafficAssignment({ links: [{ ...links[0], ...change }] }, trips);
  expect(withLink({ capacity: 0 })).toThrow("network.links[0].capacity must be a positive number, got 0");
  expect(withLink({ free_time: 1 })).toThrow("did you mean freeTime?");
  expect(withLink({ power: 0.5 })).toThrow("power must be 0, or at least 1");
  expect(withLink({ capacity: 1e-200, power: 4 })).toThrow("the travel times overflow");
  expect(() => trafficAssignment({ links }, [{ ...trips[0], demand: -1 }])).toThrow("trips[0].demand must be");
  expect(() => trafficAssignment({ links, terminals: ["c"] }, trips)).toThrow('is on no link: "c"');
  expect(() => trafficAssignment({ links }, trips, { method: "excessive-gap" })).toThrow("nesterov-de-palma");
});
