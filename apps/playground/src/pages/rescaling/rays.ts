// A point (x, y) of a cross-section is the ray through (1, x, y). A linear map of rays is a projective map of points.
import type { Point } from "../../ui/plane.js";

export type Ray = readonly number[];
/** A 3 × 3 matrix, by rows. */
export type View = readonly Ray[];

export const rayThrough = ([x, y]: Point): Ray => [1, x, y];
export const dot = (a: Ray, b: Ray): number => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
export const times = (factor: number, a: Ray): Ray => a.map((entry) => factor * entry);
export const mix = (s: number, a: Ray, t: number, b: Ray): Ray => a.map((entry, i) => s * entry + t * b[i]);
export const normalise = (a: Ray): Ray => times(1 / Math.hypot(...a), a);
export const apply = (rows: readonly Ray[], ray: Ray): Ray => rows.map((row) => dot(row, ray));
export const transpose = (rows: readonly Ray[]): Ray[] => rows[0].map((_, j) => rows.map((row) => row[j]));

export function cross(a: Ray, b: Ray): Ray {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The inverse times the determinant, which is as good for rays if that is positive. */
export function adjugate([a, b, c]: View): View {
  return transpose([cross(b, c), cross(c, a), cross(a, b)]);
}

/** For each side of an anticlockwise polygon, the row that gives the distance inside it. */
export function sidesOf(corners: readonly Ray[]): Ray[] {
  return corners.map((corner, k) => {
    const side = cross(corner, corners[(k + 1) % corners.length]);
    return times(1 / Math.hypot(side[1], side[2]), side);
  });
}

/** Anticlockwise from the top. */
export function regularPolygon(order: number, radius: number, drop = 0): Ray[] {
  return Array.from({ length: order }, (_, k) => {
    const angle = (2 * Math.PI * k) / order;
    return [1, -radius * Math.sin(angle), radius * Math.cos(angle) - drop];
  });
}

/** The part of a convex polygon, or of a segment, where no side is negative. */
export function clip(corners: readonly Ray[], sides: readonly Ray[]): readonly Ray[] {
  return sides.reduce<readonly Ray[]>(
    (kept, side) =>
      kept.flatMap((p, k) => {
        const q = kept[(k + 1) % kept.length];
        const [here, there] = [dot(side, p), dot(side, q)];
        const crossing = here * there < 0 ? [normalise(mix(Math.abs(there), p, Math.abs(here), q))] : [];
        return here >= 0 ? [p, ...crossing] : crossing;
      }),
    corners,
  );
}

/** A square that reaches well beyond any figure. */
export const WINDOW = regularPolygon(4, 12);
const WINDOW_SIDES = sidesOf(WINDOW);

/** Clipping comes first, since a view can send corners beyond the horizon. */
export function project(view: View, corners: readonly Ray[]): Point[] {
  const seen = corners.map((corner) => apply(view, corner));
  return clip(seen, WINDOW_SIDES).map(([height, x, y]) => [x / height, y / height]);
}
