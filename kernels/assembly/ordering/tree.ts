// The elimination tree of a symmetric pattern under an ordering, and the column counts of its Cholesky factor.
import { I32, NONE } from "../shared/arrays";

@unmanaged
export class Elimination {
  size: i32;
  /** The pattern, with both triangles, in the original numbering. */
  start: I32;
  index: I32;
  /** order[k] is the node that is eliminated k-th, and `position` is the inverse. The rest is indexed by k. */
  order: I32;
  position: I32;
  parent: I32;
  /** The nonzeros in each column of the factor, the diagonal included. */
  count: I32;
  /** Four times `size`. */
  work: I32;
}

/** Liu's algorithm: row k adopts the root of each earlier subtree that it touches. */
function buildTree(tree: Elimination): void {
  const parent = tree.parent;
  const position = tree.position;
  const index = tree.index;
  const shortcut = tree.work;
  for (let k = 0; k < tree.size; k++) position[tree.order[k]] = k;
  for (let k = 0; k < tree.size; k++) {
    const node = tree.order[k];
    parent[k] = NONE;
    shortcut[k] = k;
    for (let p = tree.start[node], end = tree.start[node + 1]; p < end; p++) {
      for (let j = position[index[p]]; j < k; ) {
        const above = shortcut[j];
        shortcut[j] = k;
        if (above === j) parent[j] = k;
        j = above === j ? k : above;
      }
    }
  }
}

/** values[to[k]] ← values[k]. */
function relabel(n: i32, values: I32, to: I32, work: I32): void {
  for (let k = 0; k < n; k++) work[to[k]] = values[k];
  for (let k = 0; k < n; k++) values[k] = work[k];
}

/** Renumbers so that each subtree is a run ending in its root, with the child of the largest count just before it. */
function postorder(tree: Elimination): void {
  const n = tree.size;
  const parent = tree.parent;
  const subtree = tree.work;
  const heir = subtree.from(n);
  const label = heir.from(n);
  const free = label.from(n); // The labels below free[k] are still to be given to k's other children.
  subtree.fill(1, n);
  heir.fill(NONE, n);
  for (let k = 0; k < n; k++) {
    const above = parent[k];
    if (above === NONE) continue;
    subtree[above] += subtree[k];
    if (heir[above] === NONE || tree.count[k] >= tree.count[heir[above]]) heir[above] = k;
  }
  for (let k = n - 1, freeForRoots = n; k >= 0; k--) {
    const above = parent[k];
    if (above === NONE) {
      label[k] = freeForRoots - 1;
      freeForRoots -= subtree[k];
    } else if (heir[above] === k) {
      label[k] = label[above] - 1;
    } else {
      label[k] = free[above] - 1;
      free[above] -= subtree[k];
    }
    free[k] = heir[k] === NONE ? label[k] : label[k] - subtree[heir[k]];
  }
  for (let k = 0; k < n; k++) if (parent[k] !== NONE) parent[k] = label[parent[k]];
  relabel(n, parent, label, free);
  relabel(n, tree.count, label, free);
  relabel(n, tree.order, label, free);
  for (let k = 0; k < n; k++) tree.position[tree.order[k]] = k;
}

/** The root of k's set, with path halving. */
function findRoot(link: I32, k: i32): i32 {
  while (link[k] !== k) {
    link[k] = link[link[k]];
    k = link[k];
  }
  return k;
}

/**
 * Gilbert, Ng and Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky factorization".
 * Row i of the factor is a subtree with root i. Put +1 on each of its leaves, −1 on the common ancestor of
 * consecutive leaves and −1 above i: the sum over the descendants of j is then 1 exactly if j is in the subtree.
 */
function countColumns(tree: Elimination): void {
  const n = tree.size;
  const parent = tree.parent;
  const count = tree.count;
  const position = tree.position;
  const index = tree.index;
  const firstDescendant = tree.work;
  const lastLeaf = firstDescendant.from(n);
  const link = lastLeaf.from(n);
  lastLeaf.fill(NONE, n);
  for (let j = 0; j < n; j++) firstDescendant[j] = link[j] = j;
  for (let j = 0; j < n; j++) {
    if (parent[j] !== NONE) firstDescendant[parent[j]] = min(firstDescendant[parent[j]], firstDescendant[j]);
    count[j] = firstDescendant[j] === j ? 1 : 0;
  }
  for (let j = 0; j < n; j++) {
    const node = tree.order[j];
    for (let p = tree.start[node], end = tree.start[node + 1]; p < end; p++) {
      const i = position[index[p]];
      if (i <= j || lastLeaf[i] >= firstDescendant[j]) continue;
      count[j]++;
      if (lastLeaf[i] !== NONE) count[findRoot(link, lastLeaf[i])]--;
      lastLeaf[i] = j;
    }
    if (parent[j] === NONE) continue;
    link[j] = parent[j];
    count[parent[j]] += count[j] - 1;
  }
}

/** Fills in the tree and the counts, and turns `order` into a postorder with the same fill. */
export function analyseOrder(tree: Elimination): void {
  buildTree(tree);
  tree.count.fill(0, tree.size);
  postorder(tree);
  countColumns(tree);
  postorder(tree);
}
