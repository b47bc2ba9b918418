// Dearing and Cawood's own intersection of bisectors, equations (A.69) to (A.82): one hyperboloid, cut by a
// hyperplane for each further ball. It divides by 1 − ε², so it serves only as a reference for `Path`.
import type { Instance } from "../balls.fixtures.js";
import { difference, dot, norm, scaled } from "./vectors.js";

const plus = (x: number[], alpha: number, y: number[]): number[] => x.map((value, j) => value + alpha * y[j]);
const unit = (x: number[]): number[] => scaled(1 / norm(x), x);
const without = (x: number[], direction: number[]): number[] => plus(x, -dot(x, direction), direction);

interface Conic {
  center: number[];
  axis: number[];
  directrix: number[];
  semiAxis: number;
  eccentricity: number;
}

function bisector({ points, radii }: Instance, k: number): Conic {
  const chord = difference(points[0], points[k]);
  const [center, axis, semiAxis] = [plus(points[k], 0.5, chord), unit(chord), (radii[0] - radii[k]) / 2];
  const eccentricity = norm(chord) / (2 * semiAxis);
  return { center, axis, semiAxis, eccentricity, directrix: plus(center, semiAxis / eccentricity, axis) };
}

/** For strictly decreasing radii: the eccentricity, and the centre of the least ball that touches them all. */
export function intersectBisectors(balls: Instance): { eccentricity: number; vertex: number[] } {
  const last = bisector(balls, balls.points.length - 1);
  let { center, axis, directrix, semiAxis, eccentricity } = last;
  const normals: number[][] = [];
  for (let k = 1; k < balls.points.length - 1; k++) {
    const pair = bisector(balls, k);
    const plane = plus(scaled(pair.eccentricity, pair.axis), -last.eccentricity, last.axis);
    const normal = unit(normals.reduce(without, plane));
    normals.push(normal);
    const inward = unit(without(normal, axis));
    const next = unit(without(axis, normal));
    directrix = plus(directrix, dot(pair.axis, difference(pair.directrix, directrix)) / dot(pair.axis, inward), inward);
    const offset = dot(normal, difference(directrix, center));
    const [rho, sigma] = [dot(axis, next), dot(axis, normal)];
    const flatness = 1 - (eccentricity * rho) ** 2;
    center = plus(plus(center, offset, normal), (eccentricity ** 2 * rho * sigma * offset) / flatness, next);
    semiAxis = Math.sqrt((1 - eccentricity ** 2) * (semiAxis ** 2 * flatness - offset ** 2)) / Math.abs(flatness);
    [axis, eccentricity] = [next, eccentricity * rho];
  }
  // On an ellipse the axis points to the vertex of greatest radius.
  return { eccentricity, vertex: plus(center, eccentricity > 1 ? semiAxis : -semiAxis, axis) };
}
