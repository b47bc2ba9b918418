import type { Progress } from "@opt/core";
import { dot, mix } from "../frame/vectors.js";
import {
  type DimacsErrors,
  errorsOf,
  type RatedDual,
  type RatedPrimal,
  rateDual,
  ratePrimal,
  type StandardForm,
  slackOf,
  type Triple,
  worstOf,
} from "../standard/form.js";
import type { Reduction } from "../standard/reduction.js";

/** Kanoh and Yoshise's longest step past the better of two feasible points, in units of their distance. */
const REACH = 5;
const HALVINGS = 8;

/** Every point that a search has met, and the pair of them whose worst DIMACS error is least. */
export class Pool {
  best: { primal: RatedPrimal; dual: RatedDual; errors: DimacsErrors };
  /** The feasible point of (D) with the greatest objective. */
  incumbent: RatedDual | undefined;
  private readonly primals: RatedPrimal[];
  private readonly duals: RatedDual[];

  constructor(
    private readonly form: StandardForm,
    { x, y, z }: Triple = { x: form.c.map(() => 0), y: form.b.map(() => 0), z: form.c },
  ) {
    const [primal, dual] = [ratePrimal(form, x), rateDual(form, y, z)];
    this.primals = [primal];
    this.duals = [dual];
    this.best = { primal, dual, errors: errorsOf(form, primal, dual) };
    this.addDual(y);
  }

  get worst(): number {
    return worstOf(this.best.errors);
  }

  get triple(): Triple {
    const { primal, dual } = this.best;
    return { x: primal.x, y: dual.y, z: dual.z };
  }

  /** The best pair, in the terms of the problem that the form was made from. */
  progress({ isPrimal, objectiveAt }: Reduction, unit = 1): Omit<Progress, "method" | "iteration" | "seconds"> {
    const { primal, dual, errors } = this.best;
    const [own, other] = isPrimal ? [primal, dual] : [dual, primal];
    return {
      objective: objectiveAt(own.objective) / unit,
      dualObjective: objectiveAt(other.objective) / unit,
      primalResidual: Math.max(own.residual, own.negativity),
      dualResidual: Math.max(other.residual, other.negativity),
      gap: worstOf(errors.slice(4)),
    };
  }

  addPrimal(x: Float64Array): RatedPrimal {
    const primal = ratePrimal(this.form, x);
    this.primals.push(primal);
    for (const dual of this.duals) this.consider(primal, dual);
    return primal;
  }

  /** Also searches the line through y and the incumbent for a better feasible point, by backtracking. */
  addDual(y: Float64Array): RatedDual {
    const { form, incumbent } = this;
    const dual = this.enter(y);
    if (!incumbent) return dual;
    const from = (this.incumbent as RatedDual).y;
    const uphill = dual.objective > incumbent.objective ? mix(1, y, -1, incumbent.y) : mix(1, incumbent.y, -1, y);
    let step = dual.objective > incumbent.objective && dual.negativity > 0 ? 1 : REACH;
    for (let k = 0; k < HALVINGS && step * dot(form.b, uphill) > 1e-16; k++, step /= 2) {
      const trial = mix(1, from, step, uphill);
      if (form.space.leastEigenvalue(slackOf(form, trial)) < 0) continue;
      this.enter(trial);
      break;
    }
    return dual;
  }

  private enter(y: Float64Array): RatedDual {
    const dual = rateDual(this.form, y);
    this.duals.push(dual);
    for (const primal of this.primals) this.consider(primal, dual);
    if (dual.negativity === 0 && dual.objective > (this.incumbent?.objective ?? -Infinity)) this.incumbent = dual;
    return dual;
  }

  private consider(primal: RatedPrimal, dual: RatedDual): void {
    const errors = errorsOf(this.form, primal, dual);
    if (worstOf(errors) < this.worst) this.best = { primal, dual, errors };
  }
}
