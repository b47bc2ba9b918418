import { Barrier } from "./barrier.js";
import { dot, put, type Triple } from "./space.js";

/** f = −log φ − log y − log z with φ = y·log(z/y) − x, for the cone y·exp(x/y) ≤ z. */
export class ExponentialBarrier extends Barrier {
  constructor() {
    super(1, Float64Array.of(0, 1, 1));
  }

  at(a: Triple): boolean {
    const y = a[1];
    const z = a[2];
    if (!(y > 0 && z > 0)) return false;
    const logarithm = Math.log(z / y);
    put(this.point, a[0], y, z);
    this.values[0] = y * logarithm - a[0];
    put(this.gradients[0], -1, logarithm - 1, y / z);
    this.curvature = 1 / y;
    put(this.normal, 0, 1, -y / z);
    return this.values[0] > 0;
  }

  dualMargin(b: Triple): number {
    return b[0] < 0 && b[2] > 0 ? 1 - b[1] / b[0] + Math.log(-b[2] / b[0]) : -1;
  }

  /** With t = φ/y, the equations come down to t + log(1 + t) = margin. Halley's method polishes a series for it. */
  conjugate(b: Triple, out: Triple): Triple {
    const margin = this.dualMargin(b);
    const logarithm = margin > 3 ? Math.log(1 + margin) : 0;
    let t =
      margin > 3 ? margin - (logarithm * margin) / (1 + margin) : margin * (0.5 + margin * (1 / 16 - margin / 192));
    for (let change = t; Math.abs(change) > 1e-5 * t; t += change) {
      const newton = ((margin - t - Math.log1p(t)) * (1 + t)) / (2 + t);
      change = newton / (1 - newton / (2 * (1 + t) * (2 + t)));
    }
    const y = -1 / (b[0] * t);
    const z = (1 + 1 / t) / b[2];
    return put(out, y * (Math.log(z / y) - t), y, z);
  }

  centre(out: Triple): Triple {
    return put(out, -0.8278384, 0.805102, 1.2909277);
  }

  protected curvatureGradient(u: Triple, v: Triple, out: Triple): Triple {
    const y = this.point[1];
    const z = this.point[2];
    const nu = dot(this.normal, u);
    const nv = dot(this.normal, v);
    const mixed = (u[2] * nv + v[2] * nu) / z;
    return put(out, 0, ((nu * nv) / y + mixed) / y, -mixed / z);
  }
}
