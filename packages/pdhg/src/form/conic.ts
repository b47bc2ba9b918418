import { createCone } from "@opt/cones";
import type { CanonicalProblem, Cone, SparseMatrix } from "@opt/core";
import { concatenate, TripletList, transposeTimes } from "@opt/linalg/internal";
import { impliedReducedCosts } from "@opt/presolve/internal";
import { admissible, type Form, forEachCone, type Translation, unitsOf } from "./form.js";
import { findVariableCones } from "./variable-cones.js";

/** Where the entries of a vector go, and the factor that each takes. A negative place drops the entry. */
interface Placement {
  place: Int32Array;
  factor: Float64Array;
}

const inPlace = (length: number): Placement => ({
  place: new Int32Array(length).map((_, i) => i),
  factor: new Float64Array(length).fill(1),
});

function addPlaced(list: TripletList, M: SparseMatrix, rows: Placement, columns: Placement): TripletList {
  for (let j = 0; j < M.columns; j++) {
    for (let k = M.columnStart[j]; k < M.columnStart[j + 1]; k++) {
      const i = M.rowIndex[k];
      if (rows.place[i] >= 0)
        list.add(rows.place[i], columns.place[j], M.values[k] * rows.factor[i] * columns.factor[j]);
    }
  }
  return list;
}

/** The rule of the kernel `measureColumns`: a far bound takes no reduced cost. */
function withoutFarDuals(z: Float64Array, x: Float64Array, { lower, upper }: CanonicalProblem): Float64Array {
  for (let j = 0; j < z.length; j++) if (Math.abs(x[j] - (z[j] > 0 ? lower[j] : upper[j])) > Math.abs(x[j])) z[j] = 0;
  return z;
}

function admissibleRows({ rowLower, rowUpper }: CanonicalProblem, y: Float64Array): Float64Array {
  return rowLower.map((lower, i) => admissible(y[i], lower, rowUpper[i]));
}

/** Without cones the problem is its own form, and no matrix is copied. */
function translatePolyhedral(problem: CanonicalProblem): Translation {
  return {
    form: { ...problem, K: problem.A, columnCones: [], rowCones: [] },
    toPoint({ x, y }) {
      const point = { x, rowDuals: admissibleRows(problem, y) };
      return { ...point, reducedCosts: withoutFarDuals(impliedReducedCosts(problem, point), x, problem) };
    },
    toFarkasRay: (y) => ({ rows: admissibleRows(problem, y) }),
    toDirection: (x) => x,
    fromStart: ({ x, rowDuals = new Float64Array(problem.A.rows) }) => ({ x, y: rowDuals }),
  };
}

/** The form of a minimisation without linear cones: each cone goes to the columns if it can, and else to the rows. */
export function translate(problem: CanonicalProblem): Translation {
  const { A, G, h, cones, Q } = problem;
  if (!G || !h || !cones) return translatePolyhedral(problem);
  const { columnOf, coefficient } = findVariableCones(problem);
  const units = unitsOf(cones);
  const [columnCones, rowCones]: Cone[][] = [[], []];
  forEachCone(cones, G.rows, (cone, from) => (columnOf[from] >= 0 ? columnCones : rowCones).push(cone));

  const columns = inPlace(A.columns);
  const coneRows: Placement = { place: new Int32Array(G.rows).fill(-1), factor: units };
  const apex: number[] = [];
  let next = 0;
  for (const j of columnOf) if (j >= 0) columns.place[j] = -1;
  for (let j = 0; j < A.columns; j++) if (columns.place[j] >= 0) columns.place[j] = next++;
  const boxed = next;
  for (const [i, j] of columnOf.entries()) {
    if (j < 0) coneRows.place[i] = A.rows + apex.push(-h[i] * units[i]) - 1;
    else [columns.place[j], columns.factor[j]] = [next++, 1 / (coefficient[i] * units[i])];
  }
  const placed = (entry: (j: number) => number): Float64Array => {
    const out = new Float64Array(A.columns);
    for (let j = 0; j < out.length; j++) out[columns.place[j]] = entry(j);
    return out;
  };
  const entries = addPlaced(new TripletList(A.values.length + G.values.length), A, inPlace(A.rows), columns);
  const form: Form = {
    K: addPlaced(entries, G, coneRows, columns).toMatrix(A.rows + apex.length, A.columns),
    c: placed((j) => problem.c[j] * columns.factor[j]),
    offset: problem.offset,
    ...(Q && { Q: addPlaced(new TripletList(), Q, columns, columns).toMatrix(A.columns, A.columns) }),
    lower: placed((j) => problem.lower[j]).fill(-Infinity, boxed),
    upper: placed((j) => problem.upper[j]),
    rowLower: concatenate(problem.rowLower, apex),
    rowUpper: concatenate(problem.rowUpper, apex),
    columnCones,
    rowCones,
  };

  const toDirection = (x: Float64Array): Float64Array =>
    columns.factor.map((factor, j) => factor * x[columns.place[j]]);
  const dualCone = createCone(cones).dual();
  /** A cone of variables has their reduced costs as its duals. */
  const toConeDuals = (y: Float64Array, costWeight: number): Float64Array => {
    const pull = transposeTimes(form.K, y);
    const costOf = (j: number): number => costWeight * form.c[j] - pull[j];
    return dualCone.project(
      units.map((unit, i) => (columnOf[i] < 0 ? y[coneRows.place[i]] : costOf(columns.place[columnOf[i]])) / unit),
    );
  };
  return {
    form,
    toPoint({ x, y }) {
      const point = { x: toDirection(x), rowDuals: admissibleRows(problem, y), coneDuals: toConeDuals(y, 1) };
      return { ...point, reducedCosts: withoutFarDuals(impliedReducedCosts(problem, point), point.x, problem) };
    },
    toFarkasRay: (y) => ({ rows: admissibleRows(problem, y), cones: toConeDuals(y, 0) }),
    toDirection,
    fromStart({ x, rowDuals = [], coneDuals = [] }) {
      const y = new Float64Array(form.K.rows);
      y.set(rowDuals);
      for (let i = 0; i < coneDuals.length; i++) if (columnOf[i] < 0) y[coneRows.place[i]] = coneDuals[i] * units[i];
      return { x: placed((j) => x[j] / columns.factor[j]), y };
    },
  };
}
