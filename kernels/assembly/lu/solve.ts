// Triangular solves whose cost follows the nonzeros that they meet. The rows still to be visited are bits in the order
// of the sequence, so the next is found by counting zeros: no symbolic pass, and no visit to an entry that has
// cancelled.
import { F64 } from "../shared/arrays";
import { CANCELLED, Lines, Lu, Sequence, SparseVector, scatter } from "./records";

function wordAt(lu: Lu, word: i32): usize {
  return changetype<usize>(lu.marks) + ((<usize>word) << 3);
}

function mark(marks: usize, place: i32): void {
  const at = marks + ((<usize>(place >> 6)) << 3);
  store<u64>(at, load<u64>(at) | ((<u64>1) << (<u64>place)));
}

/** Visits every place from `from` on, by steps of ±1, for a vector that has become too full for marks to pay. */
export function sweepAll(
  lu: Lu,
  lines: Lines,
  order: Sequence,
  divides: bool,
  from: i32,
  step: i32,
  v: SparseVector,
): void {
  const start = lines.start;
  const end = lines.end;
  const index = lines.index;
  const entries = lines.values;
  const row = order.row;
  const pivots = lu.pivots;
  const values = v.values;
  const listed = v.index;
  const tiny = lu.tiny;
  let count = v.count;
  for (let place = from, stop = step > 0 ? order.length : order.first - 1; place !== stop; place += step) {
    const i = row[place];
    let x = values[i];
    if (abs(x) <= tiny) {
      values[i] = 0;
      continue;
    }
    if (divides) values[i] = x /= pivots[i];
    listed[count++] = i;
    for (let k = start[i], last = end[i]; k < last; k++) values[index[k]] -= x * entries[k];
  }
  v.count = count;
}

/** Solves with one triangle, forwards if `step` is 1 and backwards if it is −1. */
export function sweep(lu: Lu, lines: Lines, order: Sequence, divides: bool, step: i32, v: SparseVector): void {
  const start = lines.start;
  const end = lines.end;
  const index = lines.index;
  const entries = lines.values;
  const row = order.row;
  const place = order.place;
  const first = order.first;
  const values = v.values;
  const listed = v.index;
  const tiny = lu.tiny;
  const marks = wordAt(lu, 0);
  const isFull = 4 * v.count + 20 > order.length - first;
  let count = 0;
  for (let k = 0, given = v.count; k < given; k++) {
    const i = listed[k];
    if (place[i] >= first) {
      if (!isFull) mark(marks, place[i]);
    } else if (abs(values[i]) > tiny) listed[count++] = i;
    else values[i] = 0;
  }
  if (isFull) {
    v.count = count;
    sweepAll(lu, lines, order, divides, step > 0 ? first : order.length - 1, step, v);
    return;
  }
  let left = ((order.length + 63) >> 6) - (first >> 6);
  let word = step > 0 ? first >> 6 : (order.length - 1) >> 6;
  for (let work = 0; left > 0 && work < 128 * left; left--, word += step) {
    const at = wordAt(lu, word);
    for (let bits = load<u64>(at); bits !== 0; bits = load<u64>(at)) {
      const bit = step > 0 ? ctz(bits) : 63 - clz(bits);
      store<u64>(at, bits ^ ((<u64>1) << bit));
      const i = row[(word << 6) + <i32>bit];
      let x = values[i];
      if (abs(x) <= tiny) {
        values[i] = 0;
        continue;
      }
      if (divides) values[i] = x /= lu.pivots[i];
      listed[count++] = i;
      const last = end[i];
      work += last - start[i];
      for (let k = start[i]; k < last; k++) {
        const target = index[k];
        values[target] -= x * entries[k];
        mark(marks, place[target]);
      }
    }
  }
  v.count = count;
  if (left === 0) return;
  for (let k = 0; k < left; k++) store<u64>(wordAt(lu, word + k * step), 0);
  sweepAll(lu, lines, order, divides, step > 0 ? word << 6 : (word << 6) + 63, step, v);
}

function pack(v: SparseVector, tiny: f64, packed: SparseVector): void {
  let count = 0;
  for (let k = 0; k < v.count; k++) {
    const i = v.index[k];
    packed.index[count] = i;
    packed.values[count] = v.values[i];
    count += i32(abs(v.values[i]) > tiny);
  }
  packed.count = count;
}

function applyEtas(lu: Lu, v: SparseVector): void {
  const index = lu.etas.index;
  const entries = lu.etas.values;
  const end = lu.etas.end;
  const values: F64 = v.values;
  for (let update = 0, k = 0, updates = lu.updates; update < updates; update++) {
    let sum: f64 = 0;
    for (const last = end[update]; k < last; k++) sum += entries[k] * values[index[k]];
    if (sum === 0) continue;
    const i = lu.etaRow[update];
    if (values[i] === 0) v.index[v.count++] = i;
    values[i] = values[i] === sum ? CANCELLED : values[i] - sum;
  }
}

/** v ← B⁻¹v. With `keep`, v is the column that the next update brings in. */
export function solveForward(lu: Lu, v: SparseVector, keep: bool): void {
  sweep(lu, lu.lower, lu.lowerOrder, false, 1, v);
  applyEtas(lu, v);
  if (keep) pack(v, lu.tiny, lu.spike);
  sweep(lu, lu.upper, lu.upperOrder, true, -1, v);
}

/** v ← B⁻ᵀv. With `keep`, v is the unit vector of the row whose column the next update replaces. */
export function solveBackward(lu: Lu, v: SparseVector, keep: bool): void {
  sweep(lu, lu.upperRows, lu.upperOrder, true, 1, v);
  if (keep) pack(v, 0, lu.eliminator);
  const etas = lu.etas;
  for (let update = lu.updates - 1; update >= 0; update--) {
    const x = v.values[lu.etaRow[update]];
    if (abs(x) > lu.tiny) scatter(v, -x, etas.index, etas.values, etas.start[update], etas.end[update]);
  }
  sweep(lu, lu.lowerRows, lu.lowerOrder, false, -1, v);
}
