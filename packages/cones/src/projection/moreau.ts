export type Point = readonly [number, number, number];

/**
 * Moreau's decomposition of a point whose largest entry is near 1: orthogonal parts in the cone and in its polar, which
 * add up to the point. Neither is found by subtracting the other, so even a tiny part lies in its cone.
 */
export interface Parts {
  cone: Point;
  polar: Point;
}
