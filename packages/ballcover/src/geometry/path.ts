import type { ActiveSet, Ball } from "./active-set.js";
import { addMultiple, difference, distance, dot, scaled } from "./vectors.js";

export type PathKind = "ray" | "hyperbola" | "parabola" | "ellipse";

/** A move from the start of a path: `along` its axis, and `across`, away from the affine hull of the active set. */
export interface Step {
  along: number;
  across: number;
}

/** An eccentricity this near to 1 is called a parabola. No formula depends on the name. */
const PARABOLIC = 1e-12;

/**
 * The plane curve on which a ball keeps touching every member of the active set, as its radius grows or shrinks.
 *
 * With t = z − r₁, δᵢ = rᵢ − r₁ and M = QR, contact means ‖x − p₁‖ = t and Qᵀ(x − p₁) = f + t·g, where g = R⁻ᵀδ.
 * The height of x over the hull, along a fixed normal, is then h = √(t² − ‖f + t·g‖²): a conic of eccentricity 1/‖g‖.
 * A step (σ, η) changes t by `radiusRate`·σ and h by η, and stays on the curve when
 *
 *     η² + 2h₀η = bend·σ² + 2·slope·σ.
 *
 * Measuring from the current point avoids f, which cancels badly, and σ is scaled so that |bend| ≤ 1. The path is
 * the half of the conic with h ≥ 0, travelled towards larger σ.
 */
export class Path {
  /** The change in z for a unit of σ. */
  readonly radiusRate: number;
  /** The change in Qᵀx for a unit of σ. */
  readonly insideRate: number[];
  /** The change in x for a unit of σ. */
  readonly axis: number[];
  private readonly bend: number;
  private readonly slope: number;
  private readonly inverseEccentricity: number;

  constructor(
    private readonly set: ActiveSet,
    readonly normal: readonly number[],
    readonly height: number,
    sense: "grow" | "shrink",
  ) {
    const { qr, base, members } = set;
    const g = qr.solveTransposed(members.slice(1).map(({ radius }) => radius - base.radius));
    const squares = dot(g, g);
    this.inverseEccentricity = Math.sqrt(squares);
    this.radiusRate = (sense === "grow" ? 1 : -1) / Math.sqrt(1 + squares);
    this.insideRate = scaled(this.radiusRate, g);
    this.axis = qr.expand(this.insideRate);
    this.bend = (1 - squares) / (1 + squares);
    this.slope = (set.z - base.radius) * this.radiusRate - dot(difference(set.x, base.center), this.axis);
  }

  get kind(): PathKind {
    if (this.inverseEccentricity === 0) return "ray";
    if (Math.abs(this.inverseEccentricity - 1) <= PARABOLIC) return "parabola";
    return this.inverseEccentricity < 1 ? "hyperbola" : "ellipse";
  }

  /** Where a shrinking path meets the affine hull: the vertex of least radius. */
  get vertex(): Step {
    const { bend, slope, height } = this;
    const root = Math.sqrt(Math.max(0, slope * slope - bend * height * height));
    return { along: slope < 0 ? (height * height) / (root - slope) : (root + slope) / -bend, across: -height };
  }

  /** The largest `across` on a shrinking path. Only from the far half of an ellipse does it rise at all. */
  get crest(): number {
    const { bend, slope, height } = this;
    return slope > 0 ? Math.sqrt(height * height - (slope * slope) / bend) - height : 0;
  }

  /** The rate at which a·σ + b·η changes with arc length at the start. */
  initialRate(a: number, b: number): number {
    return (a * this.height + b * this.slope) / Math.sqrt(this.height * this.height + this.slope * this.slope);
  }

  /**
   * Whether `first` comes strictly before `second`. A chord is parallel to the sum of the tangents at its ends, so
   * this stays sharp at a vertex, where the radius hardly changes.
   */
  precedes(first: Step, second: Step): boolean {
    const heights = 2 * this.height + first.across + second.across;
    const slopes = 2 * this.slope + this.bend * (first.along + second.along);
    return (second.along - first.along) * heights + (second.across - first.across) * slopes > 0;
  }

  /**
   * The step at which value + a·σ + b·η, not negative at the start, falls through zero, if it ever does. Every event
   * has this form. A line meets a conic twice, once rising and once falling, so the sign of the square root picks the
   * crossing, and the root at zero of a ball that has just left is never mistaken for it.
   */
  crossing(value: number, a: number, b: number): Step | undefined {
    const { bend, slope, height } = this;
    const length = Math.sqrt(a * a + b * b);
    const cos = a / length;
    const sin = b / length;
    // The line is (σ₀, η₀) + s·(sin, −cos), and the conic's equation becomes quadratic·s² + 2·linear·s + constant = 0.
    const footAlong = (-value / length) * cos;
    const footAcross = (-value / length) * sin;
    const quadratic = bend * sin * sin - cos * cos;
    const linear = (slope + bend * footAlong) * sin + (height + footAcross) * cos;
    const constant = footAlong * (bend * footAlong + 2 * slope) - footAcross * (footAcross + 2 * height);
    const root = Math.sqrt(linear * linear - quadratic * constant);
    const s = linear < 0 ? constant / (root - linear) : -(linear + root) / quadratic;
    if (!Number.isFinite(s)) return undefined;
    const step = { along: footAlong + s * sin, across: footAcross - s * cos };
    const otherBranch = bend > 0 && slope * (slope + bend * step.along) < 0;
    return otherBranch || height + step.across < 0 || this.precedes(step, START) ? undefined : step;
  }

  /** The step at which a growing ball first covers one that now sticks out of it. */
  contact({ center, radius }: Ball): Step | undefined {
    // ½(‖x − p‖² − (z − r)²), less the same for the base, which is zero on the path, is linear in the step.
    const { x, z, base } = this.set;
    const length = distance(x, center);
    const excess = 0.5 * (length - (z - radius)) * (length + (z - radius));
    const offset = difference(center, base.center);
    const a = (radius - base.radius) * this.radiusRate - dot(offset, this.axis);
    const step = this.crossing(Math.max(0, excess), a, -dot(offset, this.normal));
    // Squaring also admits the place where the other ball covers this one.
    return step && z + this.radiusRate * step.along >= radius ? step : undefined;
  }

  /** Moves the set's ball. The path is then spent. */
  follow({ along, across }: Step): void {
    addMultiple(this.set.x, along, this.axis);
    addMultiple(this.set.x, across, this.normal);
    this.set.z += along * this.radiusRate;
  }
}

export const START: Step = { along: 0, across: 0 };
