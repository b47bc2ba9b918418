// Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm", with the option of ranking pivots by
// the approximate mean local fill of Rothberg and Eisenstat, "Node selection strategies for bottom-up sparse matrix
// ordering".
import { I32, NONE } from "../shared/arrays";
import { advanceStamp, compact, dequeue, emit, enqueue, QuotientGraph } from "./graph";

/** Loads a symmetric pattern. Nodes with more than `denseDegree` neighbours would slow every step: they go last. */
export function loadGraph(graph: QuotientGraph, start: I32, index: I32, denseDegree: i32): void {
  const n = graph.size;
  graph.firstOfRank.fill(NONE, n + 1);
  graph.firstOfHash.fill(NONE, n);
  graph.stamp = 2;
  graph.remaining = n;
  for (let node = n - 1; node >= 0; node--) {
    if (start[node + 1] - start[node] <= denseDegree) graph.weight[node] = 1;
    else {
      graph.remaining--;
      if (!graph.waits[node]) graph.order[--graph.places] = node;
    }
  }
  for (let node = 0; node < n; node++) {
    if (graph.weight[node] !== 0) loadVariable(graph, node, index.from(start[node]), start[node + 1] - start[node]);
  }
}

function loadVariable(graph: QuotientGraph, variable: i32, neighbours: I32, count: i32): void {
  const list = graph.pool.from(graph.poolUsed);
  const weight = graph.weight;
  let length = 0;
  for (let k = 0; k < count; k++) {
    const other = neighbours[k];
    if (other !== variable && weight[other] !== 0) list[length++] = other;
  }
  graph.listStart[variable] = graph.poolUsed;
  graph.poolUsed += length;
  graph.listLength[variable] = length;
  graph.degree[variable] = length;
  graph.outside[variable] = 1;
  graph.nextMember[variable] = variable;
  enqueue(graph, variable, length);
}

/** Appends to the pool the live variables of a list that are not yet in the clique. Returns their weight. */
function gather(graph: QuotientGraph, list: I32, length: i32): i32 {
  const weight = graph.weight;
  let gathered = 0;
  for (let k = 0; k < length; k++) {
    const variable = list[k];
    const own = weight[variable];
    if (own <= 0) continue;
    weight[variable] = -own;
    gathered += own;
    graph.pool[graph.poolUsed++] = variable;
    dequeue(graph, variable);
  }
  return gathered;
}

function absorb(graph: QuotientGraph, element: i32): void {
  graph.outside[element] = 0;
  graph.listLength[element] = 0;
}

/** Turns the pivot into an element: the union of its variables and of its elements, which it absorbs. */
function formClique(graph: QuotientGraph, pivot: i32): void {
  if (graph.poolUsed + graph.remaining > graph.poolSize) compact(graph);
  const list = graph.pool.from(graph.listStart[pivot]);
  const elements = graph.elementCount[pivot];
  const start = graph.poolUsed;
  graph.weight[pivot] = 0;
  let cliqueWeight = 0;
  for (let k = 0; k < elements; k++) {
    const element = list[k];
    cliqueWeight += gather(graph, graph.pool.from(graph.listStart[element]), graph.listLength[element]);
    absorb(graph, element);
  }
  graph.degree[pivot] = cliqueWeight + gather(graph, list.from(elements), graph.listLength[pivot] - elements);
  graph.listStart[pivot] = start;
  graph.listLength[pivot] = graph.poolUsed - start;
}

/** Takes the variable's weight off `outside` for each of its elements. */
function discountFromElements(graph: QuotientGraph, variable: i32): void {
  const list = graph.pool.from(graph.listStart[variable]);
  const outside = graph.outside;
  const degree = graph.degree;
  const stamp = graph.stamp;
  const own = -graph.weight[variable];
  for (let k = 0, count = graph.elementCount[variable]; k < count; k++) {
    const element = list[k];
    const mark = outside[element];
    if (mark !== 0) outside[element] = (mark >= stamp ? mark : stamp + degree[element]) - own;
  }
}

/** Prunes a clique variable's list, adds the pivot to it, and bounds the weight of its neighbours beyond the clique. */
function updateVariable(graph: QuotientGraph, variable: i32, pivot: i32): void {
  const list = graph.pool.from(graph.listStart[variable]);
  const outside = graph.outside;
  const weight = graph.weight;
  const stamp = graph.stamp;
  const elements = graph.elementCount[variable];
  let beyond = 0;
  let hash: u32 = 0;
  let kept = 0;
  for (let k = 0; k < elements; k++) {
    const element = list[k];
    const mark = outside[element];
    if (mark > stamp) {
      beyond = min(beyond + mark - stamp, graph.size);
      hash += element;
      list[kept++] = element;
    } else if (mark !== 0) absorb(graph, element); // It lies inside the clique.
  }
  const keptElements = kept;
  for (let k = elements, length = graph.listLength[variable]; k < length; k++) {
    const other = list[k];
    if (weight[other] <= 0) continue;
    beyond += weight[other];
    hash += other;
    list[kept++] = other;
  }
  if (kept === 0 && !graph.waits[variable]) {
    // Its only neighbours are the clique's, so it can follow the pivot without fill.
    graph.degree[pivot] += weight[variable];
    weight[variable] = 0;
    graph.listLength[variable] = 0;
    emit(graph, variable);
    return;
  }
  // There is room for the pivot: the list has lost either the pivot as a variable, or one of the pivot's elements.
  list[kept] = list[keptElements];
  list[keptElements] = list[0];
  list[0] = pivot;
  graph.listLength[variable] = kept + 1;
  graph.elementCount[variable] = keptElements + 1;
  graph.degree[variable] = min(graph.degree[variable], beyond);
  const bucket = <i32>(hash % <u32>graph.size);
  graph.rank[variable] = bucket;
  graph.next[variable] = graph.firstOfHash[bucket];
  graph.firstOfHash[bucket] = variable;
}

/** Whether `other` has the list of `variable`, whose entries after the pivot carry the current stamp. */
function isTwin(graph: QuotientGraph, variable: i32, other: i32): bool {
  const length = graph.listLength[variable];
  if (graph.listLength[other] !== length || graph.elementCount[other] !== graph.elementCount[variable]) return false;
  if (graph.waits[other] !== graph.waits[variable]) return false;
  const list = graph.pool.from(graph.listStart[other]);
  for (let k = 1; k < length; k++) if (graph.outside[list[k]] !== graph.stamp) return false;
  return true;
}

/** Merges the variables of one hash bucket that have the same neighbours, and so will be eliminated together. */
function mergeTwins(graph: QuotientGraph, bucket: i32): void {
  const next = graph.next;
  for (let variable = graph.firstOfHash[bucket]; variable !== NONE; variable = next[variable]) {
    if (next[variable] === NONE) break;
    const list = graph.pool.from(graph.listStart[variable]);
    for (let k = 1, length = graph.listLength[variable]; k < length; k++) graph.outside[list[k]] = graph.stamp;
    for (let before = variable, other = next[variable]; other !== NONE; other = next[other]) {
      if (!isTwin(graph, variable, other)) {
        before = other;
        continue;
      }
      next[before] = next[other];
      graph.weight[variable] += graph.weight[other];
      graph.weight[other] = 0;
      graph.listLength[other] = 0;
      const member = graph.nextMember[variable];
      graph.nextMember[variable] = graph.nextMember[other];
      graph.nextMember[other] = member;
    }
    advanceStamp(graph, 1);
  }
  graph.firstOfHash[bucket] = NONE;
}

/** Gives the clique's surviving variables their new degrees and ranks, and keeps only them in the pivot's list. */
function requeue(graph: QuotientGraph, pivot: i32): void {
  const clique = graph.pool.from(graph.listStart[pivot]);
  let kept = 0;
  for (let k = 0, length = graph.listLength[pivot]; k < length; k++) {
    const variable = clique[k];
    const own = -graph.weight[variable];
    if (own === 0) continue;
    const inClique = graph.degree[pivot] - own;
    const degree = min(graph.degree[variable] + inClique, graph.remaining - own);
    graph.weight[variable] = own;
    graph.degree[variable] = degree;
    // The fill is about (degree² − inClique²)/2, since the clique is joined already. Its root fits the queue.
    const meanFill = (<f64>(degree - inClique) * <f64>(degree + inClique)) / own;
    enqueue(graph, variable, graph.byFill ? <i32>sqrt(meanFill) : degree);
    clique[kept++] = variable;
  }
  graph.listLength[pivot] = kept;
  graph.poolUsed = graph.listStart[pivot] + kept;
}

/** Eliminates up to `pivots` more variables. Returns whether any are left. */
export function eliminate(graph: QuotientGraph, pivots: i32): bool {
  for (; pivots > 0 && graph.ordered < graph.places; pivots--) {
    while (graph.firstOfRank[graph.lowestRank] === NONE) graph.lowestRank++;
    const pivot = graph.firstOfRank[graph.lowestRank];
    dequeue(graph, pivot);
    emit(graph, pivot);
    formClique(graph, pivot);

    const clique = graph.pool.from(graph.listStart[pivot]);
    const length = graph.listLength[pivot];
    for (let k = 0; k < length; k++) discountFromElements(graph, clique[k]);
    for (let k = 0; k < length; k++) updateVariable(graph, clique[k], pivot);
    graph.heaviest = max(graph.heaviest, graph.degree[pivot]);
    advanceStamp(graph, graph.heaviest + 1);
    for (let k = 0; k < length; k++) if (graph.weight[clique[k]] !== 0) mergeTwins(graph, graph.rank[clique[k]]);
    requeue(graph, pivot);
  }
  return graph.ordered < graph.places;
}

/** The order of the largest dense block that the factor is so far known to have. */
export function largestClique(graph: QuotientGraph): i32 {
  return graph.heaviest;
}
