/** The coefficients of 1, α and α². */
export type Quadratic = [number, number, number];

/** Where c₀ + c₁α + c₂α² first turns negative for α > 0, if ever. A c₀ below zero is rounding on the boundary. */
export function firstExit(constant: number, slope: number, curvature: number): number {
  const height = Math.max(constant, 0);
  const root = Math.sqrt(slope * slope - 4 * height * curvature);
  if (slope < 0) return root >= 0 ? (2 * height) / (root - slope) : Infinity;
  return curvature < 0 ? (slope + root) / (-2 * curvature) : Infinity;
}

/** Gaps and duals with their directions. */
export interface Ray {
  t: Float64Array;
  z: Float64Array;
  dt: Float64Array;
  dz: Float64Array;
}

/** μ along the ray. */
export function meanProduct({ t, z, dt, dz }: Ray): Quadratic {
  let [constant, slope, curvature] = [0, 0, 0];
  for (let k = 0; k < t.length; k++) {
    constant += t[k] * z[k];
    slope += t[k] * dz[k] + z[k] * dt[k];
    curvature += dt[k] * dz[k];
  }
  return [constant / t.length, slope / t.length, curvature / t.length];
}

/** The longest step, up to 1, all along which every product is at least `share` of μ. */
export function stayWide({ t, z, dt, dz }: Ray, mu: Quadratic, share: number): number {
  const [constant, slope, curvature] = mu.map((coefficient) => share * coefficient);
  let step = 1;
  for (let k = 0; k < t.length; k++) {
    const exit = firstExit(t[k] * z[k] - constant, t[k] * dz[k] + z[k] * dt[k] - slope, dt[k] * dz[k] - curvature);
    if (exit < step) step = exit;
  }
  return step;
}
