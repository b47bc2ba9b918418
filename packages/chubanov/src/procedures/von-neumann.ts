import { MARGIN, type Procedure } from "../frame/recipe.js";
import { least, mix, scaled } from "../frame/vectors.js";

/**
 * Kanoh and Yoshise's basic procedures. y moves towards the idempotent of z's least eigenvalue, or if `averaged` the
 * mean of those of all its eigenvalues that are not positive, as far as makes z shortest. 1/‖z‖² rises by 1 or more.
 */
export function vonNeumann(averaged: boolean): Procedure {
  return (frame) =>
    function* () {
      const { space } = frame;
      let y = scaled(1 / space.rank, space.identity);
      let z = frame.project(y);
      for (let k = 1; ; k++) {
        const spectrum = space.algebra.decompose(z);
        const lowest = least(spectrum.values);
        yield { y, z, inside: lowest > MARGIN * space.norm(y) ? z : undefined };
        const place = spectrum.values.indexOf(lowest);
        const chosen = spectrum.values.map((value, i) => +(i === place || (averaged && value <= 0)));
        const count = chosen.reduce((a, b) => a + b);
        const u = spectrum.map((_, i) => chosen[i] / count);
        const p = frame.project(u);
        const away = mix(1, p, -1, z);
        const alpha = Math.min(1, Math.max(0, space.inner(p, away) / space.inner(away, away) || 0));
        y = mix(alpha, y, 1 - alpha, u);
        // The recurrence drifts.
        z = k % 64 === 0 ? frame.project(y) : mix(alpha, z, 1 - alpha, p);
      }
    };
}
