import type { CanonicalProblem, FarkasRay, Point, Residuals } from "@opt/core";
import { ALLOWANCE, type Claim, type Judgement, judge, measureDirection, measureFoothold } from "@opt/core/internal";
import { transient } from "@opt/linalg/internal";
import type { Transform } from "../transform.js";
import { impliedReducedCosts } from "./reduced-costs.js";

/** A point on the original problem, with the judgement of its claim to be optimal. */
export interface JudgedPoint {
  point: Point;
  judgement: Judgement;
}

export function zeroPoint({ A, G }: CanonicalProblem): Point {
  return {
    x: new Float64Array(A.columns),
    rowDuals: new Float64Array(A.rows),
    reducedCosts: new Float64Array(A.columns),
    ...(G && { coneDuals: new Float64Array(G.rows) }),
  };
}

/** Such points come from dividing by what is left of a cancelled sum, and can meet rows that contradict each other. */
const SWAMPED = 1e12;

const CLOSE = 1e-2;

const worstOf = ({ primal, dual, gap }: Residuals): number => Math.max(primal, dual, gap);

/**
 * Stands between a method and the caller. The method offers points and rays of the transformed problem that it sees;
 * the referee carries each back to the original data and accepts only what passes the check there.
 */
export class Referee {
  /** The claim that settled the problem. */
  verdict: { claim: Claim; residuals: Residuals } | undefined;
  /** The transforms from the original problem to the method's, in the order that they were applied. */
  transforms: Transform[] = [];
  /**
   * While another attempt can follow, a point so large that it swamps the right-hand sides is not taken at its word.
   */
  wary = false;
  /** The point that settled the problem as optimal, as it was offered. */
  acceptedOptimum: Point | undefined;
  private nearMiss: { offered: Point; transforms: Transform[] } | undefined;
  private best: JudgedPoint | undefined;
  private feasibleX: Float64Array | undefined;
  private ray: Float64Array | undefined;

  constructor(
    private readonly problem: CanonicalProblem,
    private readonly tolerance: number,
  ) {}

  /** The last point that was refused but came close, if it was offered under the present transforms. */
  get nearOptimum(): Point | undefined {
    return this.nearMiss?.transforms === this.transforms ? this.nearMiss.offered : undefined;
  }

  /** Whether any finite point has been offered. */
  get hasPoint(): boolean {
    return this.best !== undefined;
  }

  /** Whether some point offered so far satisfies the constraints. */
  get hasFeasiblePoint(): boolean {
    return this.feasibleX !== undefined;
  }

  /** Whether an improving ray is known, so that only feasibility is in question. */
  get hasRay(): boolean {
    return this.ray !== undefined;
  }

  /** The point with the smallest residuals so far, or else the origin moved into its bounds. */
  get bestPoint(): JudgedPoint {
    return this.best ?? this.judgePoint(zeroPoint(this.problem));
  }

  /** Carries a point back and judges it, without taking it. */
  appraise(offered: Point): JudgedPoint {
    return this.judgePoint(this.transforms.reduceRight((point, step) => step.undoPoint(point), offered));
  }

  /** Each `offer` returns whether the problem is now settled. With `final` false the point is only kept. */
  offerPoint(offered: Point, final = true): boolean {
    const judged = this.appraise(offered);
    const { point, judgement } = judged;
    if (!Number.isFinite(judgement.objective) || (this.wary && (judgement.swamping as number) > SWAMPED)) return false;
    const settles = final && !this.ray && judgement.failures.length === 0;
    // A crossover that fails must not cost the optimum that it set out from.
    if (this.verdict && !settles) return false;
    if (settles || !this.best || worstOf(judgement.residuals) < worstOf(this.best.judgement.residuals))
      this.best = judged;
    if (settles) {
      this.acceptedOptimum = offered;
      this.verdict = { claim: { status: "optimal", point }, residuals: judgement.residuals };
      return true;
    }
    if (worstOf(judgement.residuals) < CLOSE) this.nearMiss = { offered, transforms: this.transforms };
    // Held to the tolerance itself, so that a problem that is infeasible by a little is not taken for feasible.
    if (
      judgement.residuals.primal <= this.tolerance &&
      measureFoothold(this.problem, point.x).value <= this.tolerance
    ) {
      this.feasibleX = point.x;
    }
    return this.settleUnbounded();
  }

  offerFarkasRay(offered: FarkasRay): boolean {
    const farkasRay = this.transforms.reduceRight((ray, step) => step.undoFarkasRay(ray), offered);
    return this.settle({ status: "infeasible", farkasRay });
  }

  offerDirection(offered: Float64Array): boolean {
    const ray = this.transforms.reduceRight((direction, step) => step.undoDirection(direction), offered);
    if (measureDirection(this.problem, ray).worst.value <= ALLOWANCE * this.tolerance) this.ray = ray;
    return this.settleUnbounded();
  }

  private settleUnbounded(): boolean {
    const { feasibleX: x, ray } = this;
    return x !== undefined && ray !== undefined && this.settle({ status: "unbounded", x, ray });
  }

  private settle(claim: Claim): boolean {
    if (this.verdict) return false;
    const { residuals, failures } = judge(this.problem, claim, this.tolerance);
    if (failures.length === 0) this.verdict = { claim, residuals };
    return failures.length === 0;
  }

  /** Bounds on x are met exactly, so that no caller sees −1e-12 tonnes. */
  private judgePoint(given: Point): JudgedPoint {
    const { lower, upper } = this.problem;
    const x = transient.floats(given.x.length);
    for (let j = 0; j < x.length; j++) x[j] = Math.min(upper[j], Math.max(lower[j], given.x[j]));
    const point = { ...given, x };
    const judged = this.asOptimum(point);
    const { primal, dual, gap } = judged.judgement.residuals;
    const allowed = ALLOWANCE * this.tolerance;
    if (!(dual > allowed && primal <= allowed && gap <= allowed)) return judged;
    // The reduced costs can absorb an error in stationarity, if it leaves them their signs.
    const mended = this.asOptimum({ ...point, reducedCosts: impliedReducedCosts(this.problem, point) });
    return worstOf(mended.judgement.residuals) < dual ? mended : judged;
  }

  private asOptimum(point: Point): JudgedPoint {
    return { point, judgement: judge(this.problem, { status: "optimal", point }, this.tolerance) };
  }
}
