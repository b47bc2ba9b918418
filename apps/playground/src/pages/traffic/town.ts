import { braessScan, priceOfAnarchy, type RoadLink, type TrafficResult } from "@opt/all";
import type { Point } from "../../ui/plane.js";

export const PLACES: Record<string, Point> = {
  Homes: [0, 3],
  Market: [3.7, 4.6],
  Hill: [7.6, 6],
  Farms: [2.4, 0],
  Station: [6.3, 1.4],
  Centre: [10, 3],
};

const NARROW = { freeTime: 6, capacity: 2000, alpha: 1, power: 2 };
const WIDE = { freeTime: 15.5, capacity: 5000 };

/** Times are in minutes, and capacities in cars an hour. */
export const ROADS: readonly (RoadLink & { name: string })[] = [
  { name: "High Street", from: "Homes", to: "Market", ...NARROW },
  { name: "Hill Road", from: "Market", to: "Hill", ...WIDE },
  { name: "North Ring", from: "Hill", to: "Centre", ...WIDE },
  { name: "Farm Road", from: "Homes", to: "Farms", ...WIDE },
  { name: "South Ring", from: "Farms", to: "Station", ...WIDE },
  { name: "Old Bridge", from: "Station", to: "Centre", ...NARROW },
  { name: "Shortcut", from: "Market", to: "Station", freeTime: 2, capacity: 4500 },
];

export interface RushHour {
  status: string;
  equilibrium: TrafficResult;
  optimum: TrafficResult;
  ratio: number;
  /** The open roads, in the order of the results' arrays. */
  open: typeof ROADS;
  /** The road whose closure would save most, and the minutes that a trip would then take. */
  paradox?: { road: (typeof ROADS)[number]; minutes: number };
}

export function rushHour(cars: number, closed: readonly string[]): RushHour {
  const open = ROADS.filter(({ name }) => !closed.includes(name));
  const network = { links: open.map(({ name: _, ...link }) => link) };
  const trips = [{ from: "Homes", to: "Centre", demand: cars }];
  const [best] = braessScan(network, trips).paradoxes;
  const paradox = best && { road: open[best.link], minutes: best.totalTime / cars };
  return { ...priceOfAnarchy(network, trips), open, paradox };
}
