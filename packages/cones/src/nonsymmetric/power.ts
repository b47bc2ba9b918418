import { Barrier } from "./barrier.js";
import { dot, put, type Triple } from "./space.js";

/** Past this margin the third entry is nothing beside the others. */
const DEEP_INSIDE = 30;

/** Chares's barrier −log(p² − z²) − (1 − α)·log x − α·log y, for the cone p = x^α·y^(1−α) ≥ |z|. */
export class PowerBarrier extends Barrier {
  constructor(private readonly alpha: number) {
    super(2, Float64Array.of(1 - alpha, alpha, 0));
  }

  at(a: Triple): boolean {
    const { alpha } = this;
    const x = a[0];
    const y = a[1];
    if (!(x > 0 && y > 0)) return false;
    const mean = y * Math.exp(alpha * Math.log(x / y));
    put(this.point, x, y, a[2]);
    for (let k = 0, sign = 1; k < 2; k++, sign = -1) {
      this.values[k] = mean + sign * a[2];
      put(this.gradients[k], (alpha * mean) / x, ((1 - alpha) * mean) / y, sign);
    }
    this.curvature = alpha * (1 - alpha) * mean;
    put(this.normal, 1 / x, -1 / y, 0);
    return mean > Math.abs(a[2]);
  }

  dualMargin(b: Triple): number {
    if (!(b[0] > 0 && b[1] > 0)) return -1;
    const first = b[0] / this.alpha;
    const second = b[1] / (1 - this.alpha);
    return this.alpha * Math.log(first / second) + Math.log(second / Math.abs(b[2]));
  }

  /**
   * With q = p²/z² − 1, the equations come down to α·log(1 + c₀q) + (1 − α)·log(1 + c₁q) − ½·log(1 + q) = margin.
   * In m = log(1 + q) that is concave, with a slope from 1 down to ½, so Newton rises to the root from m = margin.
   */
  conjugate(b: Triple, out: Triple): Triple {
    const { alpha } = this;
    const beta = 1 - alpha;
    const c0 = (1 + alpha) / (2 * alpha);
    const c1 = (1 + beta) / (2 * beta);
    const margin = Math.min(DEEP_INSIDE, this.dualMargin(b));
    let m = margin;
    for (let change = m; change > 1e-8 * m; m += change) {
      const q = Math.expm1(m);
      const slope = (1 + q) * ((alpha * c0) / (1 + c0 * q) + (beta * c1) / (1 + c1 * q)) - 0.5;
      change = (margin - alpha * Math.log1p(c0 * q) - beta * Math.log1p(c1 * q) + m / 2) / slope;
    }
    const share = 1 + 1 / Math.expm1(m);
    const x = (2 * alpha * share + beta) / b[0];
    const y = (2 * beta * share + alpha) / b[1];
    const mean = y * Math.exp(alpha * Math.log(x / y));
    return put(out, x, y, (-b[2] * mean * mean) / (2 * share));
  }

  centre(out: Triple): Triple {
    return put(out, Math.sqrt(1 + this.alpha), Math.sqrt(2 - this.alpha), 0);
  }

  protected curvatureGradient(u: Triple, v: Triple, out: Triple): Triple {
    const { alpha, curvature } = this;
    const x = this.point[0];
    const y = this.point[1];
    const nu = dot(this.normal, u);
    const nv = dot(this.normal, v);
    const alongX = alpha * nu * nv - (u[0] * nv + v[0] * nu) / x;
    const alongY = (1 - alpha) * nu * nv + (u[1] * nv + v[1] * nu) / y;
    return put(out, (-curvature * alongX) / x, (-curvature * alongY) / y, 0);
  }
}
