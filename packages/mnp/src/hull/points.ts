import { InputError, type Vector } from "@opt/linalg";
import { describe, requireKnownKeys, requireList, toFiniteVector } from "@opt/linalg/internal";
import { RUN_KEYS } from "../run.js";
import type { HullOptions } from "../types.js";

/** Checked data: the points less the target, one after another. */
export interface Offsets {
  count: number;
  dimension: number;
  target: Float64Array;
  values: Float64Array;
}

/** Leaves room to add and subtract coordinates. */
const LARGEST = 1e300;

function refuse(value: unknown, field: string): never {
  throw new InputError(field, `must be a number of magnitude at most ${LARGEST}, got ${describe(value)}`);
}

export function toOffsets(points: readonly Vector[], options: HullOptions): Offsets {
  requireKnownKeys(options, "options", ["target", ...RUN_KEYS]);
  const count = requireList(points, "points").length;
  if (count === 0) throw new InputError("points", "must hold at least one point");
  const dimension = requireList(points[0], "points[0]").length;
  const given = options.target;
  const target = given === undefined ? new Float64Array(dimension) : toFiniteVector(given, "options.target", dimension);
  const far = target.findIndex((value) => Math.abs(value) > LARGEST);
  if (far >= 0) refuse(target[far], `options.target[${far}]`);
  const values = new Float64Array(count * dimension);
  for (let j = 0; j < count; j++) {
    const point = requireList(points[j], `points[${j}]`, dimension);
    for (let i = 0; i < dimension; i++) {
      const value = point[i];
      if (!(typeof value === "number" && Math.abs(value) <= LARGEST)) refuse(value, `points[${j}][${i}]`);
      values[j * dimension + i] = value - target[i];
    }
  }
  return { count, dimension, target, values };
}
