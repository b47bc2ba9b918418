import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gridTown, multicommodityLp, Random } from "@opt/problems";
import { describe, expect, test } from "vitest";
import { readTntpNetwork, readTntpTrips, solve, trafficAssignment, verifyTraffic } from "../index.js";

const model = "nesterov-de-palma";

test("Nesterov and de Palma's model agrees with its linear program, feasible or not", () => {
  const statuses = new Set<string>();
  for (let seed = 0; seed < 20; seed++) {
    const { network, trips } = gridTown(new Random(seed), 4, 30, 3 + seed / 4);
    const town = { network: { ...network, terminals: [0] }, trips };
    const lp = solve(multicommodityLp(town));
    const result = trafficAssignment(town.network, trips, { model });
    expect(result.status).toBe(lp.status);
    if (lp.status === "optimal") expect(result.objective / lp.objective).toBeCloseTo(1, 7);
    statuses.add(lp.status);
  }
  expect(statuses).toEqual(new Set(["optimal", "infeasible"]));
});

describe.runIf(process.env.OPT_DATA)("public networks", () => {
  const read = (name: string): Buffer => readFileSync(join(process.env.OPT_DATA as string, "tntp", `${name}.tntp.gz`));

  test.each([
    ["SiouxFalls", 4231335.28710744, {}],
    ["Barcelona", 1265654.92203176, {}],
    ["Winnipeg", 827911.494629963, {}],
    ["ChicagoSketch", 17313018.7387477, { tollWeight: 0.02, distanceWeight: 0.04 }],
  ])("%s has its published objective", { timeout: 60_000 }, (name, published, weights) => {
    const result = trafficAssignment(
      readTntpNetwork(read(`${name}_net`), weights),
      readTntpTrips(read(`${name}_trips`)),
    );
    expect([result.status, result.objective / published]).toEqual(["optimal", expect.closeTo(1, 7)]);
    expect(result.lowerBound).toBeLessThanOrEqual(published);
  });

  test.each([
    ["gradient-projection", 1e-8],
    ["weighted-averaging", 0.005],
  ] as const)("with hard capacities, %s shows that Sioux Falls carries half its demand, but not all", (method, gap) => {
    const [network, trips] = [readTntpNetwork(read("SiouxFalls_net")), readTntpTrips(read("SiouxFalls_trips"))];
    const halved = trips.map((trip) => ({ ...trip, demand: trip.demand / 2 }));
    const { objective } = solve(multicommodityLp({ network, trips: halved }));
    expect(objective).toBeCloseTo(1719686.94, 2);
    const { status, lowerBound, upperBound } = trafficAssignment(network, halved, { model, method, gap });
    expect([status, lowerBound <= objective, objective <= upperBound]).toEqual(["optimal", true, true]);
    expect(upperBound / lowerBound - 1).toBeLessThanOrEqual(gap);
    const full = trafficAssignment(network, trips, { model, method });
    expect([full.status, verifyTraffic(network, trips, full).ok]).toEqual(["infeasible", true]);
  });

  test("the routes do not cycle when a full link of Sioux Falls is slowed", () => {
    const { links } = readTntpNetwork(read("SiouxFalls_net"));
    const network = { links: links.with(57, { ...links[57], freeTime: 1.1 * links[57].freeTime }) };
    const trips = readTntpTrips(read("SiouxFalls_trips")).map((trip) => ({ ...trip, demand: trip.demand / 2 }));
    expect(trafficAssignment(network, trips, { model, maxIterations: 60 }).status).toBe("optimal");
  });

  test("conjugate directions do not jam on Anaheim", () => {
    const [network, trips] = [readTntpNetwork(read("Anaheim_net")), readTntpTrips(read("Anaheim_trips"))];
    expect(trafficAssignment(network, trips, { method: "frank-wolfe", maxIterations: 20 }).status).toBe("optimal");
  });
});
