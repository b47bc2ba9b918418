import type { States } from "../relaxation.js";

/** The bounds that set a node apart from its parent: triples of a column, a lower and an upper bound. */
export interface Path {
  parent: Path | undefined;
  changes: number[];
}

export interface Node {
  path: Path | undefined;
  bound: number;
  parentBound: number;
  /** Among equal bounds, the least goes first. */
  rank: number;
  depth: number;
  /** The parent's optimal basis. */
  states: States | undefined;
  /** The branching that made it, and how far that moves the column from its value in the parent. */
  column: number;
  move: number;
}

const precedes = (a: Node, b: Node): boolean => a.bound < b.bound || (a.bound === b.bound && a.rank < b.rank);

/** The open nodes, in a binary heap with the best bound on top. */
export class NodeQueue {
  private readonly nodes: Node[] = [];

  get size(): number {
    return this.nodes.length;
  }

  get bound(): number {
    return this.nodes[0]?.bound ?? Infinity;
  }

  push(node: Node): void {
    const { nodes } = this;
    let at = nodes.length;
    for (; at > 0 && precedes(node, nodes[(at - 1) >> 1]); at = (at - 1) >> 1) nodes[at] = nodes[(at - 1) >> 1];
    nodes[at] = node;
  }

  pop(): Node {
    const { nodes } = this;
    const [first, last] = [nodes[0], nodes.pop() as Node];
    let at = 0;
    for (let child = 1; child < nodes.length; at = child, child = 2 * at + 1) {
      if (child + 1 < nodes.length && precedes(nodes[child + 1], nodes[child])) child++;
      if (!precedes(nodes[child], last)) break;
      nodes[at] = nodes[child];
    }
    if (nodes.length > 0) nodes[at] = last;
    return first;
  }
}
