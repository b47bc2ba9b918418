// Xiong and Freund's form: Ax = b, with x in an orthant and then in cones.
import type { Cone, SparseMatrix } from "@opt/core";
import { concatenate, TripletList, times, transposeTimes } from "@opt/linalg/internal";
import { type Form, forEachCone, type Translation, totalSize } from "./form.js";

/** The variables and row values of a form, end to end, as shift + T·(the standard variables). */
interface Substitution {
  shift: Float64Array;
  T: SparseMatrix;
  /** How many standard variables lie in the orthant. */
  linear: number;
  cones: Cone[];
  /** Each has a row of its own: variable + the next variable = width. */
  boxes: { variable: number; width: number }[];
}

function substitute({ K, columnCones, rowCones, ...bounds }: Form): Substitution {
  const [lower, upper] = [concatenate(bounds.lower, bounds.rowLower), concatenate(bounds.upper, bounds.rowUpper)];
  const shift = lower.map((bound, k) => (bound > -Infinity ? bound : upper[k] < Infinity ? upper[k] : 0));
  const list = new TripletList(shift.length);
  const boxes: Substitution["boxes"] = [];
  const firstConeColumn = K.columns - totalSize(columnCones);
  let count = 0;
  for (let k = 0, end = shift.length - totalSize(rowCones); k < end; k++) {
    if ((k >= firstConeColumn && k < K.columns) || lower[k] === upper[k]) continue;
    if (lower[k] > -Infinity || upper[k] === Infinity) list.add(k, count++, 1);
    if (lower[k] === -Infinity) list.add(k, count++, -1);
    else if (upper[k] < Infinity) boxes.push({ variable: count++ - 1, width: upper[k] - lower[k] });
  }
  const linear = count;
  const blocks: { cone: Cone; from: number; to: number }[] = [];
  forEachCone(columnCones, K.columns, (cone, from, to) => blocks.push({ cone, from, to }));
  forEachCone(rowCones, shift.length, (cone, from, to) => blocks.push({ cone, from, to }));
  blocks.sort((a, b) => Number("size" in b.cone) - Number("size" in a.cone));
  const cones = blocks.map(({ cone, from, to }): Cone => {
    const rotated = cone.type === "rotated-second-order";
    for (const sign of rotated ? [1, -1] : []) {
      list.add(from, count, Math.SQRT1_2);
      list.add(from + 1, count++, sign * Math.SQRT1_2);
    }
    for (let k = rotated ? from + 2 : from; k < to; k++) list.add(k, count++, 1);
    return rotated ? { ...cone, type: "second-order" } : cone;
  });
  return { shift, T: list.toMatrix(shift.length, count), linear, cones, boxes };
}

/** [K −I]·T, over the rows of the boxes. */
function standardMatrix(K: SparseMatrix, { T, boxes }: Substitution): SparseMatrix {
  const list = new TripletList(K.values.length + T.columns);
  for (let j = 0; j < T.columns; j++) {
    for (let t = T.columnStart[j]; t < T.columnStart[j + 1]; t++) {
      const [source, weight] = [T.rowIndex[t], T.values[t]];
      if (source >= K.columns) list.add(source - K.columns, j, -weight);
      else
        for (let k = K.columnStart[source]; k < K.columnStart[source + 1]; k++)
          list.add(K.rowIndex[k], j, weight * K.values[k]);
    }
  }
  for (const [k, { variable }] of boxes.entries()) for (const j of [variable, variable + 1]) list.add(K.rows + k, j, 1);
  return list.toMatrix(K.rows + boxes.length, T.columns);
}

/**
 * Free variables are split, and inequalities and boxes get slacks. Second-order cones come first, and none is rotated.
 */
export function standardise(outer: Translation): Translation {
  const { K, c, offset } = outer.form;
  const substitution = substitute(outer.form);
  const { shift, T, linear, cones, boxes } = substitution;
  const b = concatenate(
    times(K, shift).map((value, i) => shift[K.columns + i] - value),
    boxes.map(({ width }) => width),
  );
  const form: Form = {
    K: standardMatrix(K, substitution),
    c: transposeTimes(T, concatenate(c, new Float64Array(K.rows))),
    offset: c.reduce((sum, cost, j) => sum + cost * shift[j], offset),
    lower: new Float64Array(T.columns).fill(-Infinity, linear),
    upper: new Float64Array(T.columns).fill(Infinity),
    rowLower: b,
    rowUpper: b,
    columnCones: cones,
    rowCones: [],
  };
  const moved = (x: Float64Array): Float64Array => times(T, x).slice(0, K.columns);
  return {
    form,
    toPoint: ({ x, y }) => outer.toPoint({ x: moved(x).map((step, j) => shift[j] + step), y: y.slice(0, K.rows) }),
    toFarkasRay: (y) => outer.toFarkasRay(y.slice(0, K.rows)),
    toDirection: (x) => outer.toDirection(moved(x)),
    fromStart(start) {
      const pair = outer.fromStart(start);
      const steps = concatenate(pair.x, times(K, pair.x)).map((value, k) => value - shift[k]);
      const x = transposeTimes(T, steps).map((value, j) => (j < linear ? Math.max(0, value) : value));
      const y = concatenate(pair.y, new Float64Array(boxes.length));
      const pull = transposeTimes(form.K, y);
      for (const [k, { variable, width }] of boxes.entries()) {
        x[variable + 1] = Math.max(0, width - x[variable]);
        y[K.rows + k] = Math.min(0, form.c[variable] - pull[variable]);
      }
      return { x, y };
    },
  };
}
