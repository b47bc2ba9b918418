// Groups the columns of a factor into panels: runs of columns that are stored with one common list of rows.
import { I32, NONE } from "../shared/arrays";
import { MAX_PANEL_WIDTH } from "../shared/factor";
import { Elimination } from "./tree";

/** The share of stored zeros that a panel may have. Narrow panels gain the most from being wider. */
function zeroAllowance(width: i32): f64 {
  return width <= 4 ? 0.3 : width <= 16 ? 0.2 : width <= 64 ? 0.1 : 0.04;
}

/** The end of the supernode that starts at `first`: columns along a tree path with nested patterns. */
function supernodeEnd(tree: Elimination, first: i32): i32 {
  let end = first + 1;
  while (end < tree.size && tree.parent[end - 1] === end && tree.count[end - 1] === tree.count[end] + 1) end++;
  return end;
}

/** The entries of a dense trapezoid. */
function area(width: f64, rowsBelow: f64): f64 {
  return width * (0.5 * (width + 1) + rowsBelow);
}

/** Merges supernodes along tree paths while few zeros come in, and splits wide ones. Returns the number of panels. */
export function choosePanels(tree: Elimination, firstColumn: I32): i32 {
  let panels = 0;
  for (let first = 0; first < tree.size; ) {
    let end = supernodeEnd(tree, first);
    let nonzeros = area(end - first, tree.count[end - 1] - 1);
    while (tree.parent[end - 1] === end) {
      const further = supernodeEnd(tree, end);
      const rowsBelow = tree.count[further - 1] - 1;
      const merged = nonzeros + area(further - end, rowsBelow);
      const stored = area(further - first, rowsBelow);
      // The zeros all fall in the columns so far, so it is their storage that sets the allowance.
      if (stored - merged > zeroAllowance(end - first) * (stored - area(further - end, rowsBelow))) break;
      nonzeros = merged;
      end = further;
    }
    const pieces = (end - first + MAX_PANEL_WIDTH - 1) / MAX_PANEL_WIDTH;
    const width = ((end - first + pieces - 1) / pieces + 3) & ~3;
    for (; first < end; first = min(first + width, end)) firstColumn[panels++] = first;
  }
  firstColumn[panels] = tree.size;
  return panels;
}

/** Lists the rows below each panel in increasing order, by walking each row's subtree of panels. */
export function listPanelRows(
  tree: Elimination,
  panels: i32,
  firstColumn: I32,
  panelOf: I32,
  rowStart: I32,
  rows: I32,
): void {
  const next = tree.work;
  const lastRow = next.from(panels);
  const above = lastRow.from(panels);
  const position = tree.position;
  const index = tree.index;
  for (let panel = panels - 1; panel >= 0; panel--) {
    const end = firstColumn[panel + 1];
    for (let j = firstColumn[panel]; j < end; j++) panelOf[j] = panel;
    next[panel] = rowStart[panel];
    lastRow[panel] = NONE;
    above[panel] = tree.parent[end - 1] === NONE ? NONE : panelOf[tree.parent[end - 1]];
  }
  for (let i = 0; i < tree.size; i++) {
    const node = tree.order[i];
    lastRow[panelOf[i]] = i;
    for (let p = tree.start[node], end = tree.start[node + 1]; p < end; p++) {
      const j = position[index[p]];
      if (j >= i) continue;
      for (let panel = panelOf[j]; lastRow[panel] !== i; panel = above[panel]) {
        lastRow[panel] = i;
        rows[next[panel]++] = i;
      }
    }
  }
}
