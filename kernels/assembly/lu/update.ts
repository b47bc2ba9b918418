import { append, extract, Lu, reserve } from "./records";

/**
 * Forrest and Tomlin's update: the kept spike replaces the column of row p and goes last, and a row transformation
 * clears the rest of row p. `pivot` is entry p of B⁻¹·(the new column). Returns false if there is no room, and then
 * the factors are void.
 */
export function replaceColumn(lu: Lu, p: i32, pivot: f64): bool {
  const upper = lu.upper;
  const rows = lu.upperRows;
  const etas = lu.etas;
  const spike = lu.spike;
  const eliminator = lu.eliminator;
  if (lu.updates === lu.maxUpdates || etas.used + eliminator.count > etas.capacity) return false;
  for (let k = upper.start[p]; k < upper.end[p]; k++) extract(rows, upper.index[k], p);
  for (let k = rows.start[p]; k < rows.end[p]; k++) extract(upper, rows.index[k], p);
  upper.end[p] = upper.start[p];
  rows.end[p] = rows.start[p];
  if (!reserve(upper, p, spike.count)) return false;
  for (let k = 0; k < spike.count; k++) {
    const i = spike.index[k];
    if (i === p) continue;
    if (!reserve(rows, i, 1)) return false;
    append(upper, p, i, spike.values[k]);
    append(rows, i, p, spike.values[k]);
  }

  const update = lu.updates++;
  etas.start[update] = etas.end[update] = etas.used;
  for (let k = 0; k < eliminator.count; k++) {
    if (eliminator.index[k] !== p) append(etas, update, eliminator.index[k], -eliminator.values[k] * lu.pivots[p]);
  }
  etas.used = etas.end[update];
  lu.etaRow[update] = p;
  lu.pivots[p] *= pivot;

  const order = lu.upperOrder;
  order.row[order.place[p]] = lu.size;
  order.row[order.length] = p;
  order.place[p] = order.length++;
  return true;
}
