import { boxKernels, Heap } from "@opt/kernels";
import type { System } from "../exact/system.js";
import type { Work } from "../work.js";

/** The equations and the cost on the live columns, solved for a basis. */
export interface Tableau {
  /** The bounded columns of positive weight. */
  live: number[];
  /** The place in `live` of each row's basic variable. */
  basic: number[];
  /** Each has an entry for each live column, and then its right-hand side. */
  rows: Float64Array[];
  /** The reduced costs, and then minus the cost of the basic solution. */
  costs: Float64Array;
  /** The free columns that were solved for, and left out with their rows. */
  freeBasis: number[];
}

/**
 * Drops the columns of weight zero and the dependent rows, or returns nothing if those contradict the rest. Each row is
 * solved for its largest weighted entry. So the weighted tableau is well conditioned however far the weights spread,
 * and whether an entry is zero does not depend on them. With a `centre`, the variables are measured from it.
 */
export function eliminate(
  system: System,
  weights: Float64Array,
  work: Work,
  centre?: Float64Array,
): Tableau | undefined {
  const { free, values } = system;
  const { rows: m, columnStart, rowIndex } = system.whole;
  const live = [...free.keys()].filter((j) => !free[j] && weights[j] > 0);
  const n = live.length;
  const columns = [...live, free.length, ...[...free.keys()].filter((j) => free[j])];
  const width = columns.length + (columns.length % 2);
  return Heap.temporary((heap) => {
    const length = (m + 1) * width;
    const [entries, largest] = [heap.f64(length), heap.f64(length)];
    const [T, sizes] = [heap.viewF64(entries, length), heap.viewF64(largest, length)];
    const add = (j: number, place: number, factor: number): void => {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
        const at = rowIndex[k] * width + place;
        T[at] += factor * values[k];
        sizes[at] = Math.max(sizes[at], Math.abs(factor * values[k]));
      }
    };
    for (const [place, j] of columns.entries()) {
      add(j, place, 1);
      T[m * width + place] = system.costs[j] ?? 0;
    }
    if (centre) {
      for (let j = 0; j < free.length; j++) add(j, n, -centre[j]);
      for (let at = n; at < length; at += width) if (Math.abs(T[at]) <= work.noise * sizes[at]) T[at] = 0;
    }
    const { pivotTableau } = heap.kernels(boxKernels);
    const pivot = (row: number, place: number): void => {
      if (row % 16 === 0) work.check();
      pivotTableau(m + 1, width, entries, largest, row, place, work.noise);
    };

    const freeBasis: number[] = [];
    for (let place = n + 1; place < columns.length; place++) {
      const row = argmax(m, (i) => Math.abs(T[i * width + place]));
      if (row < 0) continue;
      pivot(row, place);
      freeBasis.push(columns[place]);
      T.fill(0, row * width, (row + 1) * width);
    }
    const basic: number[] = [];
    const kept: number[] = [];
    for (let row = 0; row < m; row++) {
      const place = argmax(n, (k) => Math.abs(T[row * width + k]) * weights[live[k]]);
      if (place >= 0) {
        pivot(row, place);
        basic.push(place);
        kept.push(row);
      } else if (T[row * width + n] !== 0) return undefined;
    }
    const take = (row: number): Float64Array => T.slice(row * width, row * width + n + 1);
    return { live, basic, rows: kept.map(take), costs: take(m), freeBasis };
  });
}

/** The index of the largest positive score, or −1. */
export function argmax(length: number, score: (index: number) => number): number {
  let [best, most] = [-1, 0];
  for (let k = 0; k < length; k++) {
    const value = score(k);
    if (value > most) {
      best = k;
      most = value;
    }
  }
  return best;
}
