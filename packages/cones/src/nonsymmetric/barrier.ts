import { dot, mix, put, rotateIn, stretch, type Triple, triple } from "./space.js";

/**
 * A barrier of degree 3 for a three-dimensional cone, of the form  f = −Σₖ log φₖ − Σᵢ wᵢ·log aᵢ.  There are one or two
 * concave φₖ, which share the Hessian −κ·nnᵀ. So ∇²f is a sum of squares, and its triangular root is found without
 * forming it: near the boundary its condition number passes 1e16. `at` sets the point that the other methods speak of.
 */
export abstract class Barrier {
  protected readonly point = triple();
  protected readonly values: Float64Array;
  protected readonly gradients: Triple[];
  protected curvature = 0;
  protected readonly normal = triple();
  private readonly scratch = triple();

  constructor(
    pieces: number,
    private readonly logWeights: Triple,
  ) {
    this.values = new Float64Array(pieces);
    this.gradients = Array.from({ length: pieces }, triple);
  }

  /** Moves to `a`, and returns whether that is strictly inside the cone. */
  abstract at(a: Triple): boolean;

  /** Positive exactly if b is strictly inside the dual cone. */
  abstract dualMargin(b: Triple): number;

  /** The point a with −∇f(a) = b, for b strictly inside the dual cone. It is −∇f*(b). */
  abstract conjugate(b: Triple, out: Triple): Triple;

  /** A point near its own −∇f. */
  abstract centre(out: Triple): Triple;

  /** The gradient of uᵀ∇²φ·v. */
  protected abstract curvatureGradient(u: Triple, v: Triple, out: Triple): Triple;

  value(): number {
    let value = 0;
    for (const piece of this.values) value -= Math.log(piece);
    for (let i = 0; i < 3; i++) if (this.logWeights[i] > 0) value -= this.logWeights[i] * Math.log(this.point[i]);
    return value;
  }

  /** −∇f, which lies inside the dual cone. */
  negativeGradient(out: Triple): Triple {
    const { point, logWeights, values } = this;
    for (let i = 0; i < 3; i++) out[i] = logWeights[i] > 0 ? logWeights[i] / point[i] : 0;
    for (let k = 0; k < values.length; k++) mix(1, out, 1 / values[k], this.gradients[k], out);
    return out;
  }

  /** Writes the upper triangular R with RᵀR = ∇²f, from R[at] on. */
  hessianRoot(R: Float64Array, at: number): void {
    const { point, logWeights, values, scratch } = this;
    for (let k = 0; k < 9; k++) R[at + k] = 0;
    for (let i = 0; i < 3; i++) if (logWeights[i] > 0) R[at + 4 * i] = Math.sqrt(logWeights[i]) / point[i];
    let inverses = 0;
    for (let k = 0; k < values.length; k++) {
      rotateIn(R, at, stretch(1 / values[k], this.gradients[k], scratch));
      inverses += 1 / values[k];
    }
    rotateIn(R, at, stretch(Math.sqrt(this.curvature * inverses), this.normal, scratch));
  }

  /** ∇³f[u, v]. `out` must be neither. */
  thirdDerivative(u: Triple, v: Triple, out: Triple): Triple {
    const { point, logWeights, values, normal, curvature } = this;
    put(out, 0, 0, 0);
    for (let i = 0; i < 3; i++)
      if (logWeights[i] > 0) out[i] = (-2 * logWeights[i] * u[i] * v[i]) / (point[i] * point[i] * point[i]);
    const nu = dot(normal, u);
    const nv = dot(normal, v);
    const change = this.curvatureGradient(u, v, this.scratch);
    for (let k = 0; k < values.length; k++) {
      const inverse = 1 / values[k];
      const gu = inverse * dot(this.gradients[k], u);
      const gv = inverse * dot(this.gradients[k], v);
      mix(1, out, -inverse * (2 * gu * gv + inverse * curvature * nu * nv), this.gradients[k], out);
      mix(1, out, -inverse * curvature * (nu * gv + nv * gu), normal, out);
      mix(1, out, -inverse, change, out);
    }
    return out;
  }
}
