import type { Problem } from "@opt/all";
import type { Point } from "../../ui/plane.js";

/** Every constraint faces away from this point, which is therefore always feasible. */
export const CENTER: Point = [4, 3];

/** a·x + b·y ≤ limit. */
export interface HalfPlane {
  a: number;
  b: number;
  limit: number;
}

const round = (value: number): number => Number(value.toFixed(4));

/** The unit vector from the centre towards `point`. */
export function directionTo([x, y]: Point): Point {
  const angle = Math.atan2(y - CENTER[1], x - CENTER[0]);
  return [round(Math.cos(angle)), round(Math.sin(angle))];
}

/** The half-plane whose edge comes nearest to the centre at `foot`. So one point both shifts and turns it. */
export function halfPlaneAt(foot: Point): HalfPlane {
  const [a, b] = directionTo(foot);
  return { a, b, limit: round(a * foot[0] + b * foot[1]) };
}

export function toProblem(halfPlanes: readonly HalfPlane[], objective: Point): Problem {
  return {
    sense: "maximize",
    c: objective,
    A: halfPlanes.map(({ a, b }) => [a, b]),
    rowUpper: halfPlanes.map(({ limit }) => limit),
    lower: 0,
    columnNames: ["x", "y"],
  };
}

/** Far outside the figure. */
const FAR = 100;

/** The corners of the feasible region: Sutherland and Hodgman's clipping of the positive quadrant. */
export function feasibleRegion(halfPlanes: readonly HalfPlane[]): Point[] {
  let corners: Point[] = [
    [0, 0],
    [FAR, 0],
    [FAR, FAR],
    [0, FAR],
  ];
  for (const { a, b, limit } of halfPlanes) {
    corners = corners.flatMap((p, k, all) => {
      const q = all[(k + 1) % all.length];
      const [here, there] = [p, q].map(([x, y]) => a * x + b * y - limit);
      const t = here / (here - there);
      const crossing: Point[] = here * there < 0 ? [[p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])]] : [];
      return here <= 0 ? [p, ...crossing] : crossing;
    });
  }
  return corners;
}

/** The ends of a long segment through a point, at right angles to a direction. */
export function lineThrough([x, y]: Point, [a, b]: Point): Point[] {
  return [-FAR, FAR].map((t) => [x - t * b, y + t * a]);
}
