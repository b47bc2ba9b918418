import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  quadraticCostFlow,
  type RoadNetwork,
  readTntpNetwork,
  readTntpTrips,
  solve,
  type TrafficOptions,
  type Trip,
  trafficAssignment,
} from "@opt/all";
import { multicommodityLp, Random } from "@opt/problems";
import { parse } from "csv-parse/sync";
import { errorFigure, milliseconds, type Report } from "../report.js";
import { type BenchOptions, type Suite, US } from "./suite.js";

const ALLOWED_ERROR = 1e-5;
const ALLOWED_SECONDS = 60;

type Row = Record<
  "name" | "file" | "trips_file" | "toll_weight" | "distance_weight" | "objective_of_flow_file",
  string
>;

interface City {
  name: string;
  network: RoadNetwork;
  trips: Trip[];
  /** Beckmann's objective at the best known flows, or 0. */
  published: number;
}

const HARD_CAPACITY_RUNS: TrafficOptions[] = [
  { method: "gradient-projection" },
  { method: "weighted-averaging", gap: 0.005 },
  { method: "simple-averaging", gap: 0.005, boldness: 100 },
  { method: "truncated-averaging", gap: 0.005, boldness: 100 },
  { method: "excessive-gap", gap: 0.05, maxOverload: 1 },
  { method: "excessive-gap", gap: 0.05, maxOverload: 1, oracle: "fast-gradient" },
];

function cpuTimed<T>(work: () => T): [value: T, seconds: number] {
  const start = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(start);
  return [value, (user + system) / 1e6];
}

function loadCities({ data, files, except }: BenchOptions): City[] {
  if (!data) throw new Error("this suite needs --data");
  const read = (file: string): Buffer => readFileSync(join(data, "tntp", file));
  return parse<Row>(read("reference.csv"), { columns: true })
    .filter(({ name }) => (files?.includes(name) ?? true) && !except?.includes(name))
    .map((row) => ({
      name: row.name,
      network: readTntpNetwork(read(row.file), {
        tollWeight: Number(row.toll_weight),
        distanceWeight: Number(row.distance_weight),
      }),
      trips: readTntpTrips(read(row.trips_file)),
      published: Number(row.objective_of_flow_file),
    }));
}

function beckmann(cities: City[], report: Report): string[] {
  report.paragraph("Beckmann's user equilibrium: gradient projection to 1e-8, and Frank–Wolfe to 1e-4.");
  report.table([
    "Network",
    "Links",
    "Pairs",
    "Iterations",
    "CPU ms",
    "Error",
    "FW iterations",
    "FW CPU ms",
    "FW error",
  ]);
  return cities.flatMap(({ name, network, trips, published }) => {
    if (!published) return [];
    const runs = (["gradient-projection", "frank-wolfe"] as const).map((method) => {
      const [result, seconds] = cpuTimed(() =>
        trafficAssignment(network, trips, { method, timeLimit: ALLOWED_SECONDS }),
      );
      return { ...result, seconds, error: Math.abs(result.objective / published - 1) };
    });
    const cells = runs.flatMap(({ iterations, seconds, error }) => [
      iterations,
      milliseconds(seconds),
      errorFigure(error),
    ]);
    report.row([name, network.links.length, trips.length, ...cells]);
    const [{ status, error }] = runs;
    return status === "optimal" && error <= ALLOWED_ERROR ? [] : `${name}: ${status}, with an error of ${error}`;
  });
}

function hardCapacities({ name, network, trips }: City, report: Report): string[] {
  const halved = trips.map((trip) => ({ ...trip, demand: trip.demand / 2 }));
  const [{ objective }, lpSeconds] = cpuTimed(() => solve(multicommodityLp({ network, trips: halved })));
  report.paragraph(
    `Nesterov and de Palma on ${name} at half demand. The linear program gives ${objective.toFixed(2)} ` +
      `in ${milliseconds(lpSeconds)} ms.`,
  );
  report.table(["Method", "Gap", "Iterations", "CPU ms", "Lower bound", "Upper bound", "Overload", "Full demand"]);
  return HARD_CAPACITY_RUNS.flatMap((run) => {
    const options = { ...run, model: "nesterov-de-palma", timeLimit: ALLOWED_SECONDS } as const;
    const [result, seconds] = cpuTimed(() => trafficAssignment(network, halved, options));
    const { status, iterations, lowerBound, upperBound, overload } = result;
    const full = trafficAssignment(network, trips, options).status;
    const label = [run.method, run.oracle, run.boldness && `boldness ${run.boldness}`].filter(Boolean).join(", ");
    const bounds = [lowerBound.toFixed(2), upperBound.toFixed(2)];
    report.row([label, run.gap ?? 1e-8, iterations, milliseconds(seconds), ...bounds, errorFigure(overload), full]);
    const isRight = status === "optimal" && lowerBound <= objective && objective <= upperBound && full === "infeasible";
    return isRight ? [] : `${name}, ${label}: ${status} in [${bounds}], and ${full} at full demand`;
  });
}

/** After section 10.3 of Eleutério's thesis: the largest trip, with random costs of either sign. */
function quadraticFlows(cities: City[], report: Report): string[] {
  report.paragraph("Quadratic-cost flows to 1e-8.");
  report.table(["Network", "Costs", "Quadratic", "Interior steps", "CPU ms", "Gradient steps", "CPU ms"]);
  return cities.flatMap(({ name, network: { links }, trips }) => {
    const { from, to, demand } = trips.reduce((most, trip) => (trip.demand > most.demand ? trip : most));
    const nodes = 1 + Math.max(...links.flatMap((link) => [Number(link.from), Number(link.to)]));
    const supplies = Array.from({ length: nodes }, (_, v) => demand * (Number(v === from) - Number(v === to)));
    return [
      [1, 0.5],
      [1, 50],
      [100, 0.5],
    ].flatMap(([spread, quadratic]) => {
      const random = new Random(1);
      const arcs = links.map((link) => ({
        from: Number(link.from),
        to: Number(link.to),
        capacity: demand,
        cost: spread * (2 * random.uniform() - 1),
      }));
      const runs = (["interior-point", "fast-gradient"] as const).map((method) =>
        cpuTimed(() => quadraticCostFlow({ arcs, supplies, quadratic }, { method })),
      );
      report.row([
        name,
        `±${spread}`,
        quadratic,
        ...runs.flatMap(([{ iterations }, time]) => [iterations, milliseconds(time)]),
      ]);
      return runs.flatMap(([{ status }]) =>
        status === "optimal" ? [] : `${name}: a quadratic-cost flow is ${status}`,
      );
    });
  });
}

export const trafficSuite: Suite = {
  solvers: [US],
  async run(options, report) {
    const cities = loadCities(options);
    const named = (...names: string[]): City[] => cities.filter(({ name }) => names.includes(name));
    return [
      ...beckmann(cities, report),
      ...named("SiouxFalls").flatMap((city) => hardCapacities(city, report)),
      ...quadraticFlows(named("Anaheim", "Barcelona"), report),
    ];
  },
};
