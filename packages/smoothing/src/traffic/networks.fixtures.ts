import { Heap } from "@opt/kernels";
import { Costs } from "./costs.js";
import { toRoads } from "./roads.js";
import { Router } from "./router.js";
import type { RoadNetwork, TrafficModel, Trip } from "./types.js";

export type Case = [network: RoadNetwork, trips: readonly Trip[]];

/** Two roads from a to b: one takes 1 + flow and holds 1, and the other takes 3 and holds 10. */
export function twoRoads(demand: number): Case {
  const links = [
    { from: "a", to: "b", freeTime: 1, capacity: 1, alpha: 1, power: 1 },
    { from: "a", to: "b", freeTime: 3, capacity: 10, alpha: 0 },
  ];
  return [{ links }, [{ from: "a", to: "b", demand }]];
}

export function withRouter(problem: Case, model: TrafficModel, work: (costs: Costs, router: Router) => void): void {
  const roads = toRoads(...problem);
  Heap.temporary((heap) => work(new Costs(roads, model, "user-equilibrium"), new Router(heap, roads)));
}
