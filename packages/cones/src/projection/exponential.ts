import type { Parts, Point } from "./moreau.js";
import { findRoot } from "./root.js";

/** Beyond this |ρ| the boundary is flat to far below rounding, and within it exp(2ρ) does not overflow. */
const FLAT = 300;

function ontoRay(v: Point, ray: Point): Point {
  const [x, y, z] = ray;
  const length = Math.max(0, v[0] * x + v[1] * y + v[2] * z) / (x * x + y * y + z * z);
  return [length * x, length * y, length * z];
}

/**
 * Splits v = (x, y, z) by the cone y·exp(x/y) ≤ z. Its curved boundary has the rays p = (ρ, 1, e^ρ), with the normals
 * n = (1, 1 − ρ, −e^−ρ). The first two entries of v = a·p + b·n fix a and b, and the third is an equation in ρ that
 * rises wherever both are positive (Friberg, "Projection onto the exponential cone: a univariate root-finding
 * problem"). Those a and b cancel badly, so the parts are taken as projections onto p and n, which hardly feel an error
 * in ρ.
 */
export function splitByExponential(v: Point): Parts {
  const [x, y, z] = v;
  if (y > 0 && z > 0 && x <= y * (Math.log(z) - Math.log(y))) return { cone: v, polar: [0, 0, 0] };
  if (x > 0 && z < 0 && y <= x * (1 + Math.log(-z) - Math.log(x))) return { cone: [0, 0, 0], polar: v };
  const [above, below] = [Math.max(z, 0), Math.min(z, 0)];
  if (x <= 0 && y <= 0) return { cone: [x, 0, above], polar: [0, y, below] };

  const lower = x > 0 ? 1 - y / x : -Infinity;
  const upper = y > 0 ? x / y : Infinity;
  if (upper <= -FLAT) return { cone: [x, y, y * Math.exp(upper)], polar: [0, 0, below] };
  if (lower >= FLAT) return { cone: [0, 0, above], polar: [x, y, -x * Math.exp(-lower)] };

  const rho = findRoot(
    (rho) => {
      // a·e^ρ − b·e^−ρ − z and its slope, both times the determinant of the equations for a and b.
      const determinant = rho * (rho - 1) + 1;
      const a = (rho - 1) * x + y;
      const b = x - rho * y;
      const growth = Math.exp(rho);
      const height = a * growth - b / growth;
      const value = height - z * determinant;
      const slope = (a + x) * growth + (b + y) / growth - (height * (2 * rho - 1)) / determinant;
      return { sign: value, step: value / slope };
    },
    Math.max(lower, -FLAT),
    Math.min(upper, FLAT),
  );
  return { cone: ontoRay(v, [rho, 1, Math.exp(rho)]), polar: ontoRay(v, [1, 1 - rho, -Math.exp(-rho)]) };
}
