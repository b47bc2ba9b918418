import type { Costs } from "./costs.js";
import type { Router } from "./router.js";
import type { TrafficRoute } from "./types.js";

interface Route {
  /** From the destination back. */
  links: number[];
  flow: number;
  /** For how many iterations it has been empty. */
  idle: number;
}

/** While the duals swing, routes empty and fill again. Dropping them at once makes the method cycle. */
const MOST_IDLE = 20;

/**
 * The flow of each trip on each of its routes, and the prices that they give the links. A price is the derivative of
 * the augmented Lagrangian: cost + max(0, offset + stiffness·flow).
 */
export class RouteFlows {
  readonly flows: Float64Array;
  readonly offset: Float64Array;
  readonly stiffness: Float64Array;
  /** The second term of each price. */
  readonly duals: Float64Array;
  private readonly prices: Float64Array;
  private readonly slopes: Float64Array;
  private readonly routes: Route[][];
  /** Those of the trips that have a choice. */
  private choices: Route[][] = [];
  /** Zero between calls. */
  private readonly signs: Float64Array;
  private readonly differing: Int32Array;

  constructor(
    private readonly costs: Costs,
    private readonly router: Router,
  ) {
    const m = costs.limit.length;
    [this.flows, this.offset, this.stiffness, this.duals, this.prices, this.slopes, this.signs] = Array.from(
      { length: 7 },
      () => new Float64Array(m),
    );
    this.differing = new Int32Array(m);
    this.routes = costs.roads.trip.map(() => []);
    this.recount();
    this.extend();
  }

  /** Adds the link flows up anew, which sheds their rounding errors. */
  recount(): void {
    const { flows } = this;
    flows.fill(0);
    for (const routes of this.routes) for (const { links, flow } of routes) for (const a of links) flows[a] += flow;
    this.reprice();
  }

  reprice(): void {
    for (let a = 0; a < this.flows.length; a++) this.price(a);
  }

  private price(a: number): void {
    const { base, power } = this.costs.roads;
    const flow = Math.max(0, this.flows[a]);
    const congestion = this.costs.congestion(a, flow);
    const dual = Math.max(0, this.offset[a] + this.stiffness[a] * flow);
    this.duals[a] = dual;
    this.prices[a] = base[a] + congestion + dual;
    this.slopes[a] = (flow > 0 ? (power[a] * congestion) / flow : 0) + (dual > 0 ? this.stiffness[a] : 0);
  }

  /** Summed from the origin on, as the tree's distances are, so that a route in the tree has exactly its distance. */
  private priceOf({ links }: Route): number {
    let total = 0;
    for (let k = links.length - 1; k >= 0; k--) total += this.prices[links[k]];
    return total;
  }

  /** Drops idle routes, and gives each trip a shortest one if it has none. Returns Σ demand × distance. */
  extend(): number {
    const { origins, to, demand, tail } = this.costs.roads;
    const { distance, via, lengths } = this.router;
    lengths.set(this.prices);
    const mostIdle = this.costs.isCapacitated ? MOST_IDLE : 0;
    let shortest = 0;
    for (const { root, first, end } of origins) {
      this.router.grow(root);
      for (let k = first; k < end; k++) {
        for (const route of this.routes[k]) route.idle = route.flow > 0 ? 0 : route.idle + 1;
        if (this.routes[k].length > 1) this.routes[k] = this.routes[k].filter(({ idle }) => idle <= mostIdle);
        const routes = this.routes[k];
        shortest += demand[k] * distance[to[k]];
        if (routes.some((route) => this.priceOf(route) <= distance[to[k]])) continue;
        const links: number[] = [];
        for (let v = to[k]; v !== root; v = tail[via[v]]) links.push(via[v]);
        routes.push({ links, flow: routes.length === 0 ? demand[k] : 0, idle: 0 });
      }
    }
    this.choices = this.routes.filter((routes) => routes.length > 1);
    return shortest;
  }

  /** Moves each trip's flow towards its cheapest route. Returns Σ flow × excess price, as it was met on the way. */
  equilibrate(): number {
    let excess = 0;
    for (const routes of this.choices) {
      let [cheapest, least] = [routes[0], Infinity];
      for (const route of routes) {
        const price = this.priceOf(route);
        if (price >= least) continue;
        cheapest = route;
        least = price;
      }
      for (const route of routes) if (route !== cheapest && route.flow > 0) excess += this.shift(route, cheapest);
    }
    return excess;
  }

  /** A Newton step towards equal prices. One that overshoots, as it can at a capacity, is drawn back. */
  private shift(from: Route, to: Route): number {
    const { signs, differing, flows, prices, slopes } = this;
    let count = 0;
    for (const a of to.links) signs[a] = 1;
    for (const a of from.links) if (--signs[a] < 0) differing[count++] = a;
    for (const a of to.links) if (signs[a] > 0) differing[count++] = a;
    let [moved, low, high, firstSaving] = [0, 0, from.flow, 0];
    for (let tries = 0; tries < 30; tries++) {
      let [saving, slope] = [0, 0];
      for (let k = 0; k < count; k++) {
        saving -= signs[differing[k]] * prices[differing[k]];
        slope += slopes[differing[k]];
      }
      if (tries === 0) firstSaving = Math.max(0, saving);
      if (tries === 0 ? saving <= 0 : Math.abs(saving) <= firstSaving / 2 || (tries === 1 && saving > 0)) break;
      if (saving > 0) low = moved;
      else high = moved;
      const newton = moved + saving / slope;
      const next = tries === 0 ? Math.min(newton, high) : newton > low && newton < high ? newton : (low + high) / 2;
      for (let k = 0; k < count; k++) {
        flows[differing[k]] += signs[differing[k]] * (next - moved);
        this.price(differing[k]);
      }
      moved = next;
    }
    for (let k = 0; k < count; k++) signs[differing[k]] = 0;
    const excess = from.flow * firstSaving;
    from.flow -= moved;
    to.flow += moved;
    return excess;
  }

  list(): TrafficRoute[] {
    return this.costs.roads.trip.flatMap((trip, k) =>
      this.routes[k].flatMap(({ links, flow }) => (flow > 0 ? { trip, links: links.toReversed(), flow } : [])),
    );
  }
}
