import { type FacilityResult, facilityLocation } from "@opt/all";
import type { Point } from "../../ui/plane.js";
import { createRandom } from "../random.js";

export const WIDTH = 14;
export const HEIGHT = 10;
const REGIONS = 7;

/** Half of the towns gather in a few regions. A longer list begins with the shorter one. */
export function randomTowns(count: number, seed: number): Point[] {
  const { uniform, normal } = createRandom(seed);
  const anywhere = (): Point => [WIDTH * uniform(), HEIGHT * uniform()];
  const regions = Array.from({ length: REGIONS }, anywhere);
  const towns: Point[] = [];
  while (towns.length < count) {
    const [east, north] = regions[towns.length % REGIONS];
    const [x, y] = towns.length % 2 ? anywhere() : [east + normal(), north + normal()];
    if (x > 0 && x < WIDTH && y > 0 && y < HEIGHT) towns.push([x, y]);
  }
  return towns;
}

export function placeFacilities({ towns, cost }: { towns: Point[]; cost: number }): FacilityResult {
  return facilityLocation({ clients: towns, openingCosts: cost }, { gap: 0.002, maxIterations: 1000 });
}
