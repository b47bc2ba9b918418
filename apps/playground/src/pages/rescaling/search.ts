import {
  type Cone,
  findInteriorPoint,
  type InteriorMethod,
  type InteriorResult,
  type InteriorVerification,
  jordanAlgebra,
  verifyInteriorPoint,
} from "@opt/all";
import type { Point } from "../../ui/plane.js";
import { apply, mix, type Ray, rayThrough, regularPolygon, sidesOf, transpose, type View } from "./rays.js";

export const IDENTITY: View = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const TRIANGLE = regularPolygon(3, 1.3, 0.25);
const ORTHANT: Cone = { type: "nonnegative", size: 3 };

/** A ray w lies in the shape when `rows`·w lies in `cone`. */
export const SHAPES = {
  disc: { cone: { type: "second-order", size: 3 }, rows: IDENTITY, outline: regularPolygon(180, 1) },
  triangle: { cone: ORTHANT, rows: sidesOf(TRIANGLE), outline: TRIANGLE },
} satisfies Record<string, { cone: Cone; rows: View; outline: readonly Ray[] }>;

export interface Puzzle {
  shape: keyof typeof SHAPES;
  tip: Point;
  tail: Point;
  /** The sliver's width at its tail, over its length. */
  thinness: number;
  method: InteriorMethod;
}

export interface Search {
  /** Its corners, anticlockwise from the tip. */
  sliver: Ray[];
  /** The centre of the product of cones. */
  identity: Ray;
  /** The three columns of A at the start, and after each rescaling. */
  stages: Ray[][];
  result: InteriorResult;
  check: InteriorVerification;
  /** From a certificate: a row that is at least 0 on the shape, and at most 0 on the sliver. */
  separator?: Ray;
}

/** Seeks a ray w inside both the shape and the sliver, as a point Aw inside a product of two cones. */
export function search({ shape, tip, tail, thinness, method }: Puzzle): Search {
  const { cone, rows } = SHAPES[shape];
  const across = [0, tail[1] - tip[1], tip[0] - tail[0]];
  const sliver = [rayThrough(tip), ...[0.5, -0.5].map((half) => mix(1, rayThrough(tail), half * thinness, across))];
  const A = [...rows, ...sidesOf(sliver)];
  const cones = [cone, ORTHANT];
  const columns = transpose(A);
  const stages = [columns];
  const result = findInteriorPoint(A, cones, {
    subspace: "range",
    method,
    maxIterations: 5000,
    onProgress: ({ toScaled }) => stages.push(columns.map((column) => [...toScaled(column)])),
  });
  return {
    sliver,
    identity: cones.flatMap((factor) => [...jordanAlgebra(factor).identity()]),
    stages,
    result,
    check: verifyInteriorPoint(A, cones, result, { subspace: "range" }),
    separator: result.certificate && apply(transpose(rows), [...result.certificate]),
  };
}
