import { type Proof, proveBound, proveEmpty } from "./certificate/proof.js";
import type { Instance, OracleSettings } from "./input.js";
import type { Method } from "./methods/method.js";
import type { SparseOracleCut } from "./types.js";
import { dot, norm } from "./vectors.js";

/** The best point and the best bound so far, for the maximisation. */
export class Standing {
  x: Float64Array | undefined;
  value = -Infinity;
  proof: Proof;
  /** While the proof's bound is only a method's estimate, the last one that was worked out from the cuts. */
  private fallback: Proof | undefined;
  private readonly leastSize: number;

  constructor(
    private readonly instance: Instance,
    private readonly settings: OracleSettings,
    private readonly cuts: readonly SparseOracleCut[],
  ) {
    this.proof = proveBound(instance, cuts, new Float64Array());
    this.leastSize = Math.min(1, instance.radius * norm(instance.c));
  }

  /** Negative if the point beats the bound. */
  get gap(): number {
    const { value } = this;
    const { bound } = this.proof;
    if (!this.x) return Infinity;
    return bound === value ? 0 : (bound - value) / Math.max(Math.abs(bound), Math.abs(value), this.leastSize);
  }

  /** Whether the point is optimal to the tolerance, or the set is empty. */
  isDecided(): boolean {
    const decided = (): boolean => this.proof.bound === -Infinity || this.gap <= this.settings.tolerance;
    if (decided()) this.confirm();
    return decided();
  }

  /** Takes a point that the oracle has accepted. */
  offerPoint(accepted: Float64Array): void {
    const x = accepted.map((entry) => entry / (1 + this.settings.oracleTolerance));
    const value = dot(this.instance.c, x);
    if (value > this.value) [this.x, this.value] = [x, value];
  }

  offerEstimate(method: Method): void {
    const bound = method.estimateBound();
    if (!(bound < this.proof.bound)) return;
    const multipliers = method.multipliers();
    if (!multipliers.every(Number.isFinite)) return;
    this.fallback ??= this.proof;
    this.proof = { multipliers, bound };
  }

  offerProof(proof: Proof): void {
    this.confirm();
    if (proof.bound < this.proof.bound && (proof.bound > -Infinity || !this.x)) this.proof = proof;
  }

  /** Replaces an estimate by the bound that its multipliers prove. */
  confirm(): void {
    const { fallback } = this;
    if (!fallback) return;
    this.rewrite(this.proof.multipliers);
    if (!(this.proof.bound <= fallback.bound)) this.proof = fallback;
  }

  /** Takes other multipliers for the same claim. */
  rewrite(multipliers: Float64Array): void {
    const prove = this.proof.bound === -Infinity ? proveEmpty : proveBound;
    this.proof = prove(this.instance, this.cuts, multipliers);
    this.fallback = undefined;
  }
}
