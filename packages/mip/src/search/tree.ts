// Best-bound search with plunging: from the best open node it follows children for as long as they stay promising,
// since a child's linear program starts from factors that are already there.
import type { Heuristics } from "../heuristics/schedule.js";
import type { Brancher, Branching } from "./branching.js";
import { type Node, NodeQueue } from "./queue.js";
import type { Scene } from "./scene.js";

/** A plunge ends once its bound has used up this share of the gap. */
const PLUNGE_SHARE = 0.5;
/** Open nodes keep their bases until those take this many bytes. */
const BASIS_BYTES = 2 ** 28;
/** A young search starts again from presolve once this share of the integers is fixed for good. */
const [RESTART_SHARE, RESTART_NODES] = [0.2, 1000];
const CHECKPOINT = 64;

export interface Plan {
  /** Whether this is the caller's problem, and not a heuristic's part of it. */
  isMain: boolean;
  mayRestart: boolean;
  /** Whether to restart as soon as there is a solution. */
  awaitsSolution?: boolean;
  mostNodes: number;
}

export class Tree {
  private readonly queue = new NodeQueue();
  private nodes = 0;
  /** The least bound of the nodes that were set aside unfinished: within the gap, or beyond the simplex method. */
  private setAside = Infinity;
  /** The length of the domain's trail at the root, and when the present node had taken its branching. */
  private rootMark = 0;
  private nodeMark = 0;
  private readonly root: { bound: number; x: Float64Array; reducedCosts: Float64Array; cutoff: number };
  private readonly isBoxed: boolean;

  /** The relaxation must be at the root's optimum. */
  constructor(
    private readonly scene: Scene,
    private readonly brancher: Brancher,
    private readonly heuristics: Heuristics | undefined,
    private readonly plan: Plan,
  ) {
    const { lp, domain, integers } = scene;
    const reducedCosts = lp.x.map((_, j) => (domain.lower[j] < domain.upper[j] ? lp.reducedCost(j) : 0));
    this.root = { bound: lp.bound, x: lp.x.slice(), reducedCosts, cutoff: Infinity };
    this.isBoxed = integers.every((j) => domain.upper[j] - domain.lower[j] < 1e3);
    this.queue.push({
      path: undefined,
      bound: lp.bound,
      parentBound: lp.bound,
      rank: 0,
      depth: 0,
      states: lp.save(),
      column: -1,
      move: 0,
    });
  }

  /** Returns whether to restart, in which case the domain holds the bounds to restart with. */
  search(): boolean {
    const { scene, queue, plan } = this;
    const { ledger, domain, integers } = scene;
    this.rootMark = domain.trail.length;
    let isFresh = this.heuristics !== undefined;
    while (queue.bound <= scene.cutoff && queue.size > 0 && this.nodes < plan.mostNodes && !ledger.mustStop()) {
      this.publish(Infinity);
      if (ledger.isWithinGap(scene.roundUp(queue.bound))) break;
      domain.backtrack(this.rootMark);
      if (scene.cutoff < this.root.cutoff) {
        if (!this.fixAtRoot()) {
          while (queue.size > 0) queue.pop();
          break;
        }
        const fixed = integers.filter((j) => domain.lower[j] === domain.upper[j]).length;
        const isDue = plan.awaitsSolution || fixed > RESTART_SHARE * integers.length;
        if (plan.mayRestart && this.nodes < RESTART_NODES && isDue) return true;
      }
      if (isFresh) this.heuristics?.atRoot();
      else this.plunge(queue.pop());
      isFresh = false;
    }
    this.publish(Infinity);
    return false;
  }

  private publish(present: number): void {
    const { scene } = this;
    const bound = Math.min(present, this.queue.bound, this.setAside);
    if (this.plan.isMain)
      scene.ledger.bound = Math.max(scene.ledger.bound, bound > scene.cutoff ? Infinity : scene.roundUp(bound));
  }

  private fixAtRoot(): boolean {
    const { scene, root } = this;
    root.cutoff = scene.cutoff;
    const room = root.cutoff - root.bound;
    const holds = scene.integers.every((j) =>
      scene.fixByReducedCost(j, root.reducedCosts[j], Math.round(root.x[j]), room),
    );
    const isFeasible = scene.domain.propagate() && holds;
    this.rootMark = scene.domain.trail.length;
    return isFeasible;
  }

  private plunge(first: Node): void {
    const { scene, queue } = this;
    const { domain, ledger, lp } = scene;
    for (let path = first.path; path; path = path.parent) if (!this.apply(path.changes)) return;
    if (first.states) lp.restore(first.states);
    // Unbounded integers could be followed for ever.
    const deepest = first.depth + 20 + 2 * scene.integers.length;
    for (let node = first; ; ) {
      this.nodeMark = domain.trail.length;
      const branching = domain.propagate() ? this.solve(node) : undefined;
      if (!branching) return;
      const [next, other] = this.split(node, branching);
      queue.push(other);
      const least = Math.min(queue.bound, next.bound);
      const isPromising = next.bound <= least + PLUNGE_SHARE * (scene.cutoff - least);
      if (!isPromising || next.depth > deepest || ledger.mustStop()) {
        queue.push(next);
        return;
      }
      this.publish(next.bound);
      if (!this.apply(next.path?.changes ?? [])) return;
      node = next;
    }
  }

  private apply(changes: number[]): boolean {
    const { domain } = this.scene;
    for (let k = 0; k < changes.length; k += 3)
      if (!domain.tighten(changes[k], changes[k + 1], changes[k + 2])) return false;
    return true;
  }

  /** Raises the node's bound, and returns how to branch unless the node is done with. */
  private solve(node: Node): Branching | undefined {
    const { scene, brancher } = this;
    const { domain, ledger, lp } = scene;
    this.nodes++;
    if (this.plan.isMain) ledger.nodes++;
    for (let pass = 0; ; pass++) {
      const ending = lp.resolve(domain, scene.cutoff);
      if (pass === 0 && node.move !== 0 && (ending === "optimal" || ending === "cut-off"))
        brancher.observe(node.column, node.move, Math.min(lp.bound, scene.cutoff) - node.parentBound);
      if (ending === "infeasible" || ending === "cut-off") return undefined;
      if (ending === "optimal") node.bound = Math.max(node.bound, lp.bound);
      if (ending !== "optimal" || ledger.isWithinGap(node.bound)) return this.leave(node);
      const fractional = scene.fractional();
      if (fractional.length === 0) return this.settle(node);
      const room = scene.cutoff - lp.bound;
      if (room < Infinity) {
        for (const j of scene.integers)
          if (domain.lower[j] < domain.upper[j])
            scene.fixByReducedCost(j, lp.reducedCost(j), Math.round(lp.x[j]), room);
      }
      if (!domain.propagate()) return undefined;
      if (fractional.some((j) => lp.x[j] < domain.lower[j] || lp.x[j] > domain.upper[j])) continue;
      if (pass === 0 && this.heuristics?.atNode(this.nodes, fractional)) continue;
      const branching = brancher.choose(fractional);
      const { column, value, bounds } = branching;
      if (Math.max(...bounds) < Infinity) return branching;
      if (bounds[0] === Infinity) domain.tighten(column, Math.ceil(value), Infinity);
      else domain.tighten(column, -Infinity, Math.floor(value));
      if (!domain.propagate()) return undefined;
      if (pass > 100) return { column, value, bounds };
    }
  }

  private leave(node: Node): undefined {
    this.setAside = Math.min(this.setAside, node.bound);
    return undefined;
  }

  /**
   * The relaxation's solution looks integral. If rounding it costs something, a large coefficient has magnified a tiny
   * fraction, and the search goes on until the columns to blame are fixed.
   */
  private settle(node: Node): Branching | undefined {
    const { scene } = this;
    const { domain, ledger, lp } = scene;
    const { x } = lp;
    const value = ledger.offer(scene.program, x);
    if (node.bound > scene.cutoff || (value < Infinity && value - node.bound <= 10 * ledger.resolution(value)))
      return undefined;
    const free = scene.integers.filter((j) => domain.lower[j] < domain.upper[j]);
    if (free.length === 0) return Number.isNaN(value) ? this.leave(node) : undefined;
    const fraction = (j: number): number => Math.abs(x[j] - Math.round(x[j]));
    const column = free.reduce((a, b) => (fraction(b) > fraction(a) ? b : a));
    const floor = Math.min(Math.floor(x[column]), domain.upper[column] - 1);
    return { column, value: floor + 0.5, bounds: [node.bound, node.bound] };
  }

  /** The two children, with the one to follow first. */
  private split(node: Node, { column, value, bounds }: Branching): Node[] {
    const { domain, lp, program } = this.scene;
    const { trail, lower, upper } = domain;
    // Now and then a path is written out whole, so that a deep one is not slow to follow.
    const isWhole = node.depth % CHECKPOINT === CHECKPOINT - 1;
    const changed = new Set<number>();
    for (let k = isWhole ? this.rootMark : this.nodeMark; k < trail.length; k += 3)
      if (program.integer[trail[k]]) changed.add(trail[k]);
    const changes: number[] = [];
    for (const j of changed) changes.push(j, lower[j], upper[j]);
    const parent = changes.length > 0 ? { parent: isWhole ? undefined : node.path, changes } : node.path;
    const states = this.queue.size * (lower.length + program.rows.length) < BASIS_BYTES ? lp.save() : undefined;
    const depth = node.depth + 1;
    const children = bounds.map((bound, side): Node => {
      const target = Math.floor(value) + side;
      return {
        path: { parent, changes: side ? [column, target, Infinity] : [column, -Infinity, target] },
        bound: Math.max(bound, node.bound),
        parentBound: node.bound,
        rank: this.isBoxed ? -depth : depth,
        depth,
        states,
        column,
        move: target - value,
      };
    });
    const goesUp = value - Math.floor(value) + (value - this.root.x[column]) * 0.5 > 0.3;
    return (goesUp && bounds[1] < Infinity) || bounds[0] === Infinity ? children.reverse() : children;
  }
}
