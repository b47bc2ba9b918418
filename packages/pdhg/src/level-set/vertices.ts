import { pivotedQr } from "@opt/linalg";

/** The inequality normalᵀu + constant ≥ 0. */
export interface Halfspace {
  normal: number[];
  constant: number;
}

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  Array.from(a).reduce((sum, entry, k) => sum + entry * b[k], 0);

function* subsets(size: number, of: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  else for (let k = from; k + size <= of; k++) for (const rest of subsets(size - 1, of, k + 1)) yield [k, ...rest];
}

/** Every vertex of a polyhedron, once for each basis that gives it, by trying all bases. */
export function vertices(halfspaces: Halfspace[]): number[][] {
  const dimension = halfspaces[0].normal.length;
  const found: number[][] = [];
  for (const basis of subsets(dimension, halfspaces.length)) {
    const qr = pivotedQr(
      basis.map((k) => halfspaces[k].normal),
      { tolerance: 1e-11 },
    );
    if (qr.rank < dimension) continue;
    const u = Array.from(qr.solve(basis.map((k) => -halfspaces[k].constant)));
    const rounding = ({ normal, constant }: Halfspace): number =>
      1e-12 * (Math.abs(constant) + Math.hypot(...normal) * Math.hypot(...u));
    if (halfspaces.every((side) => dot(side.normal, u) + side.constant >= -rounding(side))) found.push(u);
  }
  return found;
}
