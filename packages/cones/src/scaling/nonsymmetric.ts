import type { F64, Heap } from "@opt/kernels";
import type { Barrier } from "../nonsymmetric/barrier.js";
import { ExponentialBarrier } from "../nonsymmetric/exponential.js";
import { PowerBarrier } from "../nonsymmetric/power.js";
import {
  cross,
  dot,
  mix,
  put,
  solveUpper,
  solveUpperTransposed,
  stretch,
  type Triple,
  times,
  transposeTimes,
  triple,
} from "../nonsymmetric/space.js";
import type { Cone } from "../types.js";
import type { ConeScaling } from "./scaling.js";

export type NonsymmetricCone = Extract<Cone, { type: "exponential" | "dual-exponential" | "power" | "dual-power" }>;

/** Nearer the central path than this, the second secant equation is lost in rounding, and also needless. */
const NEARLY_CENTRAL = 1e-6;
/** A step that leaves a cone is shortened by this factor until it does not. */
const BACKTRACK = 0.9;

const load = (source: Float64Array, k: number, out: Triple): Triple =>
  put(out, source[3 * k], source[3 * k + 1], source[3 * k + 2]);

function store(v: Triple, target: Float64Array, at: number, stride = 1): void {
  for (let i = 0; i < 3; i++) target[at + i * stride] = v[i];
}

const [a, b, u, v, w, first, second, third] = Array.from({ length: 8 }, triple);

/**
 * The primal-dual scaling of Dahl and Andersen, "A primal-dual interior-point algorithm for nonsymmetric
 * exponential-cone optimization", for exponential and power cones. Of σ and ζ, call a the one in the cone with the
 * known barrier f, and b the one in its dual. H = LLᵀ is the BFGS update of μ∇²f(a) that maps a to b and −∇f*(b) to
 * −∇f(a). Then F is L if a is the slack, and L⁻ᵀ if not.
 */
export class NonsymmetricScaling implements ConeScaling {
  readonly size: number;
  readonly degree: number;
  private readonly count: number;
  private readonly barriers: Barrier[];
  private readonly slackIsA: boolean[];
  /** For each cone: a and b; L and L⁻ᵀ; and the root R of ∇²f(a). */
  private readonly a: Float64Array;
  private readonly b: Float64Array;
  private readonly L: Float64Array;
  private readonly inverse: Float64Array;
  private readonly root: Float64Array;

  /** Each cone is the one that holds its slack. */
  constructor(
    private readonly heap: Heap,
    cones: readonly NonsymmetricCone[],
  ) {
    this.count = cones.length;
    this.size = this.degree = 3 * cones.length;
    const shared = new Map<number, Barrier>([[0, new ExponentialBarrier()]]);
    this.barriers = cones.map((cone) => {
      const alpha = "alpha" in cone ? cone.alpha : 0;
      if (!shared.has(alpha)) shared.set(alpha, new PowerBarrier(alpha));
      return shared.get(alpha) as Barrier;
    });
    this.slackIsA = cones.map(({ type }) => !type.startsWith("dual"));
    [this.a, this.b, this.L, this.inverse, this.root] = [1, 1, 3, 3, 3].map(
      (times) => new Float64Array(times * this.size),
    );
  }

  private view(array: F64): Float64Array {
    return this.heap.viewF64(array, this.size);
  }

  centre(slack: F64, multiplier: F64): void {
    const [slacks, multipliers] = [this.view(slack), this.view(multiplier)];
    for (const [k, barrier] of this.barriers.entries()) {
      barrier.at(barrier.centre(a));
      store(a, this.slackIsA[k] ? slacks : multipliers, 3 * k);
      store(barrier.negativeGradient(b), this.slackIsA[k] ? multipliers : slacks, 3 * k);
    }
  }

  update(slack: F64, multiplier: F64, lambda: F64): boolean {
    const [slacks, multipliers, scaled] = [this.view(slack), this.view(multiplier), this.view(lambda)];
    for (let k = 0; k < this.count; k++) {
      store(load(this.slackIsA[k] ? slacks : multipliers, k, a), this.a, 3 * k);
      store(load(this.slackIsA[k] ? multipliers : slacks, k, b), this.b, 3 * k);
      if (!(this.barriers[k].at(a) && this.barriers[k].dualMargin(b) > 0)) return false;
      scaled[3 * k] = this.factorise(k);
      if (!(scaled[3 * k] > 0)) return false;
    }
    return true;
  }

  /**
   * H is a sum of three squares, which are the columns of L. They are found in the coordinates where ∇²f(a) = I, in
   * which all is well conditioned and −∇f(a) is a itself. Returns √(aᵀb), the only nonzero of λ.
   */
  private factorise(k: number): number {
    const { root } = this;
    const at = 9 * k;
    this.barriers[k].hessianRoot(root, at);
    const shadow = times(root, at, this.barriers[k].conjugate(b, u), u);
    times(root, at, a, a);
    solveUpperTransposed(root, at, b, b);
    const product = dot(a, b);
    const mu = product / dot(a, a);
    const offA = mix(1, a, -mu, shadow, u);
    const offB = mix(1, b, -mu, a, v);
    const offProduct = dot(offA, offB);

    stretch(1 / Math.sqrt(product), b, first);
    if (offProduct > NEARLY_CENTRAL * mu) {
      stretch(1 / Math.sqrt(offProduct), offB, second);
      cross(a, offA, third);
    } else {
      cross(a, Math.abs(a[0]) < 1 ? put(w, 1, 0, 0) : put(w, 0, 1, 0), second);
      stretch(Math.sqrt(mu / dot(second, second)), second, second);
      cross(a, second, third);
    }
    stretch(Math.sqrt(mu / dot(third, third)), third, third);

    const volume = dot(first, cross(second, third, w));
    // The first columns are known outright, and so keep Fᵀσ = F⁻¹ζ however graded the pair is.
    store(stretch(1 / Math.sqrt(product), load(this.b, k, w), w), this.L, at, 3);
    store(stretch(1 / Math.sqrt(product), load(this.a, k, w), w), this.inverse, at, 3);
    this.storeColumn(at, 1, second, cross(third, first, w), volume);
    this.storeColumn(at, 2, third, cross(first, second, w), volume);
    return Math.sqrt(product);
  }

  /** Takes a column and its cofactors back to the cone's own coordinates, as columns of L and L⁻ᵀ. */
  private storeColumn(at: number, j: number, column: Triple, cofactors: Triple, volume: number): void {
    store(transposeTimes(this.root, at, column, u), this.L, at + j, 3);
    store(solveUpper(this.root, at, stretch(1 / volume, cofactors, u), u), this.inverse, at + j, 3);
  }

  private apply(product: typeof times, vector: F64, out: F64): void {
    const [source, target] = [this.view(vector), this.view(out)];
    for (let k = 0; k < this.count; k++) {
      store(product(this.slackIsA[k] ? this.L : this.inverse, 9 * k, load(source, k, u), u), target, 3 * k);
    }
  }

  toScaled(vector: F64, out: F64): void {
    this.apply(transposeTimes, vector, out);
  }

  fromScaled(vector: F64, out: F64): void {
    this.apply(times, vector, out);
  }

  /** Each cone's F as a dense matrix, one after another. */
  writeFactors(out: F64): void {
    const factors = this.heap.viewF64(out, 3 * this.size);
    for (let k = 0; k < this.count; k++) {
      const F = this.slackIsA[k] ? this.L : this.inverse;
      for (let i = 9 * k; i < 9 * k + 9; i++) factors[i] = F[i];
    }
  }

  /** Loads cone k's a and b, and its unscaled Δa and Δb into u and v. */
  private loadStep(k: number, slackSteps: Float64Array, multiplierSteps: Float64Array): void {
    load(this.a, k, a);
    load(this.b, k, b);
    times(this.inverse, 9 * k, load(this.slackIsA[k] ? slackSteps : multiplierSteps, k, u), u);
    times(this.L, 9 * k, load(this.slackIsA[k] ? multiplierSteps : slackSteps, k, v), v);
  }

  /** Unscaled, Δb + HΔa = −b − target·∇f(a) + ½∇³f(a)[Δa, ∇²f(a)⁻¹Δb], with the predictor's Δa and Δb on the right. */
  aim(target: number, slackStep: F64, multiplierStep: F64, out: F64): void {
    const [slackSteps, multiplierSteps, aims] = [this.view(slackStep), this.view(multiplierStep), this.view(out)];
    for (let k = 0; k < this.count; k++) {
      const barrier = this.barriers[k];
      this.loadStep(k, slackSteps, multiplierSteps);
      barrier.at(a);
      solveUpper(this.root, 9 * k, solveUpperTransposed(this.root, 9 * k, v, v), v);
      mix(0.5, barrier.thirdDerivative(u, v, w), target, barrier.negativeGradient(first), w);
      store(transposeTimes(this.inverse, 9 * k, mix(1, w, -1, b, w), w), aims, 3 * k);
    }
  }

  step(slackStep: F64, multiplierStep: F64, limit: number): number {
    return this.stepWithin(slackStep, multiplierStep, limit, () => 0);
  }

  /**
   * As `step`, but each cone must also keep 3/⟨∇f(a), ∇f*(b)⟩, which is μ on the central path and less off it,
   * above `least` of the step. Cones that passed at a longer step are not asked again.
   */
  stepWithin(slackStep: F64, multiplierStep: F64, limit: number, least: (step: number) => number): number {
    const [slackSteps, multiplierSteps] = [this.view(slackStep), this.view(multiplierStep)];
    let step = Math.min(limit, Number.MAX_VALUE);
    for (let k = 0, floor = least(step); k < this.count; k++) {
      this.loadStep(k, slackSteps, multiplierSteps);
      while (!this.admits(this.barriers[k], step, floor)) {
        step *= BACKTRACK;
        if (!(step > 1e-10)) return 0;
        floor = least(step);
      }
    }
    return step;
  }

  private admits(barrier: Barrier, step: number, floor: number): boolean {
    if (!(barrier.at(mix(1, a, step, u, first)) && barrier.dualMargin(mix(1, b, step, v, second)) > 0)) return false;
    return floor === 0 || floor * dot(barrier.negativeGradient(w), barrier.conjugate(second, third)) <= 3;
  }
}
