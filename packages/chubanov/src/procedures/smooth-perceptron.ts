import { jordanAlgebra } from "@opt/cones";
import { MARGIN, type Procedure } from "../frame/recipe.js";
import { least, mix, scaled } from "../frame/vectors.js";

/**
 * Soheili and Peña's smooth perceptron. While Pu is not inside the cone, ‖z‖² ≤ 8/(k + 1)² after k steps. Only Pu is
 * kept of u, and one decomposition of it both tests it and gives the smoothed minimiser of ⟨·, Pu⟩.
 */
export const smoothPerceptron: Procedure = (frame) => {
  const { space } = frame;
  const simplex = jordanAlgebra({ type: "nonnegative", size: space.rank });
  const smoothed = (Pu: Float64Array, mu: number) => {
    const spectrum = space.algebra.decompose(Pu);
    const weights = simplex.projectToUnitTrace(scaled(-1 / mu, spectrum.values));
    const s = spectrum.map((_, i) => weights[i]);
    return { s, Ps: frame.project(s), isInside: least(spectrum.values) > MARGIN / space.rank };
  };
  return function* () {
    let Pu = frame.project(scaled(1 / space.rank, space.identity));
    let mu = 2;
    let best = smoothed(Pu, mu);
    let { s: y, Ps: z } = best;
    for (let k = 0; ; k++) {
      yield { y, z, inside: best.isInside ? Pu : undefined };
      const t = 2 / (k + 3);
      Pu = mix(1 - t, mix(1, Pu, t, z), t * t, best.Ps);
      mu *= 1 - t;
      best = smoothed(Pu, mu);
      y = mix(1 - t, y, t, best.s);
      z = mix(1 - t, z, t, best.Ps);
    }
  };
};
