import type { Vector } from "@opt/linalg";

export type InteriorMethod = "kanoh-yoshise" | "kitahara-tsuchiya" | "zhang-roos";

/** What is asked. `findInteriorPoint` and `verifyInteriorPoint` must be given the same. */
export interface InteriorQuestion {
  /** `kernel` seeks x inside the cone with Ax = b. `range` seeks w with x = Aw + b inside it. Default: `kernel`. */
  subspace?: "kernel" | "range";
  /** Default: none, which is like zeros. */
  b?: Vector;
  /**
   * The search may end once no solution can have λmin/λmax above this. With `b`, the number 1 counts among the
   * eigenvalues. Default: 1e-12.
   */
  epsilon?: number;
}

export interface InteriorOptions extends InteriorQuestion {
  /** Default: `zhang-roos` if every cone is nonnegative, and otherwise `kanoh-yoshise`. */
  method?: InteriorMethod;
  /** The basic procedure. Default: `averaged` for Kanoh and Yoshise, and `mirror-prox` for Zhang and Roos. */
  procedure?: "von-neumann" | "averaged" | "smooth-perceptron" | "mirror-prox";
  /** A round ends at a cut this deep; 0 never cuts. Default: 0.25 for Kanoh and Yoshise, and 0.1 for Zhang and Roos. */
  threshold?: number;
  /**
   * `fixed` shrinks by the threshold. `weak` shrinks by each bound up to 0.9. `adaptive` shrinks by each bound up to
   * the threshold, and after 100 steps by any. Default: `fixed` for Kanoh and Yoshise, and `weak` for Zhang and Roos.
   * Kitahara and Tsuchiya's method cuts a `single` block (the default), or `all` that qualify.
   */
  cut?: "fixed" | "weak" | "adaptive" | "single" | "all";
  /** What tells when to stop for `epsilon`. Default: `trace` for Kanoh and Yoshise, and otherwise `determinant`. */
  ledger?: "trace" | "determinant";
  /** Of `mirror-prox`, above 0 and at most 1. Default: 1. */
  stepSize?: number;
  /** Steps of the basic procedure, over all rounds. Default: 10⁶, or 10⁹ of Kitahara and Tsuchiya's. */
  maxIterations?: number;
  /** In seconds. Default: none. */
  timeLimit?: number;
  /** Called after each rescaling. Returning `false` stops the search, with the status `cancelled`. */
  onProgress?: (progress: InteriorProgress) => unknown;
}

/** A round that has ended in a cut. With `b`, each vector has one more entry: the factor of b. */
export interface InteriorProgress {
  method: InteriorMethod;
  round: number;
  iterations: number;
  seconds: number;
  /** Where the basic procedure stopped: a point of the subspace that is not yet inside the cone. */
  point: Float64Array;
  /** The vector orthogonal to the subspace from which the cut was read. */
  normal: Float64Array;
  /** How far the cut shrinks the search along each eigenvalue's idempotent; 1 for not at all. */
  factors: Float64Array;
  /** The cuts' estimate of the greatest λmin of a solution with λmax ≤ 1. */
  ledger: number;
  /** The automorphism after this round, back to the caller's cone. It takes the unit box to the region left. */
  toOriginal(scaled: Vector): Float64Array;
  /** Its inverse. */
  toScaled(original: Vector): Float64Array;
}

/** The first three are given only after the checker has accepted the proof. The third is not infeasibility. */
export type InteriorStatus =
  "interior" | "alternative" | "no-eps-interior" | "time-limit" | "iteration-limit" | "cancelled" | "numerical-error";

/** What `verifyInteriorPoint` reads of a result. */
export interface InteriorAnswer<V = Vector> {
  status: InteriorStatus;
  /** For `interior`: the point inside the cone. */
  x?: V;
  /**
   * Otherwise: an s ≠ 0 with ⟨s, x⟩ ≤ 0 for every solution x, in the trace inner product. For `alternative` it lies in
   * the cone, so that no x is inside. For the other statuses it is the nearest to that which was found.
   */
  certificate?: V;
  /** For the range, the w of x = Aw + b. For the kernel, the w of s = Aᵀw, with s doubled off the diagonal. */
  weights?: V;
}

export interface InteriorResult extends InteriorAnswer<Float64Array> {
  /** For `interior`, λmin/λmax of x. Otherwise the certificate's bound on that ratio for every solution; 1 for none. */
  width: number;
  method: InteriorMethod;
  /** Starts of the basic procedure: one more than the rescalings, unless the last ended in one. */
  rounds: number;
  /** Its steps. */
  iterations: number;
  seconds: number;
}

export interface InteriorVerification {
  /** Whether the answer proves its status. */
  ok: boolean;
  /** As in a result, recomputed from the data. */
  width: number;
  /** What fails, in words. Empty when `ok`. */
  failures: string[];
}
