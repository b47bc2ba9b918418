import { apply, cross, dot, mix, normalise, type Ray, transpose, type View } from "./rays.js";
import type { Search } from "./search.js";

/** Gram and Schmidt's basis. The columns become nearly parallel, so each is cleared twice. */
function orthonormalise(columns: readonly Ray[]): Ray[] {
  const basis: Ray[] = [];
  for (const column of columns) {
    basis.push(normalise([...basis, ...basis].reduce((rest, q) => mix(1, rest, -dot(q, rest), q), column)));
  }
  return basis;
}

/**
 * The scaled subspace as the method measures it, after a number of rescalings that need not be whole. The view looks
 * along the projection of the cones' centre, and is turned so that the sliver keeps its direction.
 */
export function viewAfter({ stages, identity, sliver }: Search, rescalings: number): View {
  const [from, to, share] = [stages[Math.floor(rescalings)], stages[Math.ceil(rescalings)], rescalings % 1];
  const columns = from.map((column, j) => mix(1 - share, column, share, to[j]));
  const basis = orthonormalise(columns);
  const R = basis.map((q) => apply(columns, q));
  const [tip, tail] = [sliver[0], mix(0.5, sliver[1], 0.5, sliver[2])];
  const ahead = normalise(apply(basis, identity));
  const along = normalise(cross(cross(apply(R, tip), apply(R, tail)), ahead));
  const across = cross(ahead, along);
  const [, cos, sin] = normalise(mix(1, tail, -1, tip));
  const axes = [ahead, mix(cos, along, -sin, across), mix(sin, along, cos, across)];
  return axes.map((axis) => apply(transpose(R), axis));
}
