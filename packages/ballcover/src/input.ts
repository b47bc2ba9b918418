import { InputError } from "@opt/linalg";
import { isList, requireCount, requireFinite, requireList, requireNumber } from "@opt/linalg/internal";

/** Checked points. `coordinates` may be the caller's own array. */
export interface Points {
  count: number;
  dimension: number;
  coordinates: Float64Array;
  /** At least the largest absolute coordinate, and at most their sum. */
  magnitude: number;
}

/** The one problem behind all the others: minimise z subject to ‖x − pᵢ‖ + rᵢ ≤ z, with rᵢ of either sign. */
export interface SignedBalls extends Points {
  /** Absent if all are zero. */
  radii: Float64Array | undefined;
}

/** Leaves room to add and subtract coordinates and radii. */
const LARGEST = 1e300;

function requireModerate(value: unknown, field: string): void {
  requireNumber(requireFinite(value, field), field, `at most ${LARGEST} in magnitude`, (x) => Math.abs(x) <= LARGEST);
}

function flatten(rows: ArrayLike<unknown>, dimension: number): Float64Array {
  const coordinates = new Float64Array(rows.length * dimension);
  for (let i = 0, k = 0; i < rows.length; i++) {
    const row = rows[i] as ArrayLike<unknown>;
    if (!isList(row) || row.length !== dimension) requireList(row, `points[${i}]`, dimension);
    for (let j = 0; j < dimension; j++) {
      const value = row[j];
      coordinates[k++] = typeof value === "number" ? value : requireFinite(value, `points[${i}][${j}]`);
    }
  }
  return coordinates;
}

/** Without a copy, if the list already has the right type. */
function asDoubles(list: ArrayLike<unknown>, field: string): Float64Array {
  if (list instanceof Float64Array) return list;
  for (let k = 0; k < list.length; k++) {
    if (typeof list[k] !== "number") requireFinite(list[k], `${field}[${k}]`);
  }
  return new Float64Array(list as ArrayLike<number>);
}

/** Σ|vₖ|, in four sums and without a branch, so that it runs at the speed of memory. */
function absoluteSum(values: Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let k = 0;
  for (const end = values.length - 3; k < end; k += 4) {
    a += Math.abs(values[k]);
    b += Math.abs(values[k + 1]);
    c += Math.abs(values[k + 2]);
    d += Math.abs(values[k + 3]);
  }
  for (; k < values.length; k++) a += Math.abs(values[k]);
  return a + b + c + d;
}

/** A bound on the values, which must be finite and moderate. One sum vouches for all, unless it is out of range. */
export function magnitudeOf(values: Float64Array, fieldOf: (index: number) => string): number {
  const total = absoluteSum(values);
  if (total <= LARGEST) return total;
  const culprit = values.findIndex((value) => !(Math.abs(value) <= LARGEST));
  if (culprit >= 0) requireModerate(values[culprit], fieldOf(culprit));
  return LARGEST;
}

export function toPoints(points: unknown, givenDimension: unknown): Points {
  const list = requireList(points, "points");
  if (list.length === 0) throw new InputError("points", "must hold at least one point");
  const stated = givenDimension === undefined ? undefined : requireCount(givenDimension, "options.dimension", 1);
  if (typeof list[0] !== "number" && !ArrayBuffer.isView(list)) {
    const dimension = stated ?? requireList(list[0], "points[0]").length;
    if (dimension === 0) throw new InputError("points[0]", "must have at least one coordinate");
    requireList(list[0], "points[0]", dimension);
    const coordinates = flatten(list, dimension);
    const magnitude = magnitudeOf(coordinates, (k) => `points[${Math.floor(k / dimension)}][${k % dimension}]`);
    return { count: list.length, dimension, coordinates, magnitude };
  }
  if (stated === undefined) throw new InputError("options.dimension", "is required when points is one flat list");
  if (list.length % stated !== 0) {
    throw new InputError("points", `has ${list.length} numbers, which is not a multiple of the dimension, ${stated}`);
  }
  const coordinates = asDoubles(list, "points");
  const magnitude = magnitudeOf(coordinates, (k) => `points[${k}]`);
  return { count: list.length / stated, dimension: stated, coordinates, magnitude };
}

export function toBalls(points: unknown, options: { dimension?: unknown; radii?: unknown }): SignedBalls {
  const { count, dimension, coordinates, magnitude } = toPoints(points, options.dimension);
  if (options.radii === undefined) return { count, dimension, coordinates, magnitude, radii: undefined };
  const radii = asDoubles(requireList(options.radii, "options.radii", count), "options.radii");
  magnitudeOf(radii, (i) => `options.radii[${i}]`);
  for (let i = 0; i < radii.length; i++) {
    if (radii[i] < 0) throw new InputError(`options.radii[${i}]`, `must be at least 0, got ${radii[i]}`);
  }
  return { count, dimension, coordinates, magnitude, radii };
}

export function toIndices(value: unknown, field: string, count: number): number[] {
  const isIndex = (i: number): boolean => Number.isInteger(i) && i >= 0 && i < count;
  return Array.from(requireList(value, field), (index, k) =>
    requireNumber(index, `${field}[${k}]`, `the index of a point, from 0 to ${count - 1}`, isIndex),
  );
}
