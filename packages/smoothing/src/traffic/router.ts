import { type F64, type Heap, type I32, type Ref, type RoadsKernels, RoadTree, roadsKernels } from "@opt/kernels";
import type { Origin, Roads } from "./roads.js";

/** Shortest paths, one tree for each origin. Nothing else may allocate in its heap, since it keeps views. */
export class Router {
  /** By link, for the caller to set. */
  readonly lengths: Float64Array;
  /** By node, of the last tree: the distance, and the last link of the way. */
  readonly distance: Float64Array;
  readonly via: Int32Array;
  private readonly kernels: RoadsKernels;
  private readonly tree: Ref<RoadTree>;
  private readonly trips: [to: I32, demand: F64, flows: F64];
  private readonly flows: Float64Array;

  constructor(
    heap: Heap,
    private readonly roads: Roads,
  ) {
    const [nodes, m] = [roads.names.length, roads.tail.length];
    const firstLink = new Int32Array(nodes).fill(-1);
    const nextLink = new Int32Array(m);
    for (let a = m - 1; a >= 0; a--) {
      nextLink[a] = firstLink[roads.tail[a]];
      firstLink[roads.tail[a]] = a;
    }
    const fields = {
      nodes,
      firstLink: heap.i32(firstLink),
      nextLink: heap.i32(nextLink),
      tail: heap.i32(roads.tail),
      head: heap.i32(roads.head),
      isTerminal: heap.i32(roads.isTerminal),
      lengths: heap.f64(m),
      distance: heap.f64(nodes),
      via: heap.i32(nodes),
      order: heap.i32(nodes),
      queue: heap.i32(m + 2),
      keys: heap.f64(m + 2),
      waiting: heap.f64(nodes),
    };
    this.kernels = heap.kernels(roadsKernels);
    this.tree = heap.record(RoadTree, fields);
    this.trips = [heap.i32(roads.to), heap.f64(roads.demand), heap.f64(m)];
    this.flows = heap.viewF64(this.trips[2], m);
    this.lengths = heap.viewF64(fields.lengths, m);
    this.distance = heap.viewF64(fields.distance, nodes);
    this.via = heap.viewI32(fields.via, nodes);
  }

  grow(root: number): void {
    this.kernels.growTree(this.tree, root);
  }

  /**
   * Algorithm 17: puts every trip on a shortest route, writes the link flows to `out`, and returns Σ demand × distance.
   */
  load(out?: Float64Array, origins: Origin[] = this.roads.origins): number {
    this.flows.fill(0);
    let total = 0;
    for (const { root, first, end } of origins)
      total += this.kernels.loadTree(this.tree, root, first, end, ...this.trips);
    out?.set(this.flows);
    return total;
  }
}
