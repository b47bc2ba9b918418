import type { Frame } from "../frame/frame.js";
import { MARGIN, type Procedure } from "../frame/recipe.js";
import { mix, scaled } from "../frame/vectors.js";

/** y has unit trace in the cone, z = Py, and u lies in L and in the unit ball. */
export interface Saddle {
  y: Float64Array;
  z: Float64Array;
  u: Float64Array;
}

/** A projected step from `from` towards the saddle point of ⟨y, Pu⟩, along the gradient at `at`. */
export function proxStep(frame: Frame, gamma: number, from: Saddle, at: Saddle): Saddle {
  const y = frame.space.algebra.projectToUnitTrace(mix(1, from.y, -gamma, at.u));
  const u = mix(1, from.u, gamma, at.z);
  return { y, z: frame.project(y), u: scaled(1 / Math.max(1, frame.space.norm(u)), u) };
}

/** Zhang and Roos's basic procedure: Nemirovski's extragradient method, started warm, with averaged midpoints. */
export function mirrorProx(gamma: number): Procedure {
  return (frame) => {
    const { space } = frame;
    const isInside = (x: Float64Array): boolean => space.leastEigenvalue(x) > MARGIN / space.rank;
    let lastU: Float64Array = new Float64Array(space.size);
    return function* (y = scaled(1 / space.rank, space.identity)) {
      let point: Saddle = { y, z: frame.project(y), u: frame.project(lastU) };
      let mean = point;
      for (let k = 1; ; k++) {
        lastU = mean.u;
        yield { ...mean, inside: [mean.z, mean.u].find(isInside) };
        const middle = proxStep(frame, gamma, point, point);
        point = proxStep(frame, gamma, point, middle);
        const averaged = (key: keyof Saddle): Float64Array => mix(1 - 1 / k, mean[key], 1 / k, middle[key]);
        mean = { y: averaged("y"), z: averaged("z"), u: averaged("u") };
      }
    };
  };
}
