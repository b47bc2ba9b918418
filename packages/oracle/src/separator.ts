import { InputError } from "@opt/core";
import { OracleError } from "./errors.js";
import { type Instance, toCut } from "./input.js";
import type { SparseOracleCut } from "./types.js";
import { norm } from "./vectors.js";

/** A computation that yields points for the oracle, and is resumed with its answers. */
export type Dialogue<Outcome> = Generator<Float64Array, Outcome, unknown>;

/** A known cut is met if it is violated by no more than this share of its terms. */
const KNOWN_SLACK = 1e-12;
/** An oracle's cut may miss the point by this share of its terms, since the oracle rounds in its own way. */
const ROUNDING = 1e-10;
/** An oracle with a tolerance of its own may accept points a little outside the radius. */
const RADIUS_SLACK = 1e-2;

/** ⟨a, x⟩ − b, less `share` of the magnitudes of its terms. */
function excess({ index, a, b }: SparseOracleCut, x: Float64Array, share: number): number {
  let sum = -b;
  let terms = Math.abs(b);
  for (let k = 0; k < index.length; k++) {
    const term = a[k] * x[index[k]];
    sum += term;
    terms += Math.abs(term);
  }
  return sum - share * terms;
}

function fingerprint({ index, a, b }: SparseOracleCut): number {
  return a.reduce((sum, entry, k) => sum + entry * Math.sin(index[k] + 1), b);
}

function areEqual(u: SparseOracleCut, v: SparseOracleCut): boolean {
  return u.b === v.b && u.a.length === v.a.length && u.a.every((a, k) => a === v.a[k] && u.index[k] === v.index[k]);
}

/** Stands between a method and the oracle: tries the known cuts first, checks each answer, and keeps the cuts. */
export class Separator {
  /** The distinct cuts so far. Methods know a cut by its place here. */
  readonly cuts: SparseOracleCut[] = [];
  /** The first this many cuts are x ≥ 0, written out for a method that has no other way to keep to it. */
  readonly signCuts: number;
  calls = 0;
  private readonly knownNorms: number[];
  private readonly places = new Map<number, number>();

  constructor(
    private readonly instance: Instance,
    private readonly needsInteriorOrigin: boolean,
  ) {
    this.signCuts = instance.nonnegative && !needsInteriorOrigin ? instance.c.length : 0;
    for (let j = 0; j < this.signCuts; j++) this.keep({ index: Int32Array.of(j), a: Float64Array.of(-1), b: 0 });
    for (const cut of instance.cuts) this.keep(cut);
    this.knownNorms = this.cuts.map(({ a }) => norm(a));
  }

  /** The place of a cut that x violates, or undefined if x is feasible. */
  *separate(x: Float64Array): Dialogue<number | undefined> {
    const known = this.deepestKnownCut(x);
    if (known !== undefined) return known;
    this.calls++;
    const answer = yield x.slice();
    if (answer !== undefined && answer !== null) return this.keep(this.toViolatedCut(answer, x));
    const { radius } = this.instance;
    if (norm(x) > radius * (1 + RADIUS_SLACK)) {
      const complaint = `the oracle accepted a point of norm ${norm(x)}, but problem.radius is ${radius}`;
      throw new OracleError("outside-radius", x, `${complaint}; the radius is too small, or the set is unbounded`);
    }
    return undefined;
  }

  /**
   * A point on the sphere of the given radius may be best only because that radius is too small. Asks about one a
   * little further out, which the oracle must refuse.
   */
  *probeRadius(x: Float64Array): Dialogue<void> {
    const share = norm(x) / this.instance.radius;
    if (share >= 1 - RADIUS_SLACK) yield* this.separate(x.map((entry) => (entry * (1 + 2 * RADIUS_SLACK)) / share));
  }

  private deepestKnownCut(x: Float64Array): number | undefined {
    let deepest: number | undefined;
    let greatestDepth = 0;
    for (let i = 0; i < this.knownNorms.length; i++) {
      const depth = excess(this.cuts[i], x, KNOWN_SLACK) / this.knownNorms[i];
      if (depth > greatestDepth) [deepest, greatestDepth] = [i, depth];
    }
    return deepest;
  }

  private toViolatedCut(answer: unknown, x: Float64Array): SparseOracleCut {
    const subject = `the oracle's answer at call ${this.calls}`;
    let cut: SparseOracleCut;
    try {
      cut = toCut(answer, "cut", x.length);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new OracleError(
        "malformed",
        x,
        `${subject} is neither null, to accept the point, nor a cut: ${error.message}`,
      );
    }
    if (!(excess(cut, x, -ROUNDING) > 0)) {
      const facts = `a·x − b is ${excess(cut, x, 0)}, and must be positive for a cut a·x ≤ b`;
      throw new OracleError("not-violated", x, `${subject} is a cut that is not violated by the point: ${facts}`);
    }
    if (this.needsInteriorOrigin && cut.b <= 0) {
      const facts = `has b = ${cut.b}, so the set has no room about the origin; use the method "general"`;
      throw new OracleError("origin-not-interior", x, `${subject} ${facts}`);
    }
    return cut;
  }

  private keep(cut: SparseOracleCut): number {
    const key = fingerprint(cut);
    const place = this.places.get(key);
    if (place !== undefined && areEqual(this.cuts[place], cut)) return place;
    this.places.set(key, this.cuts.length);
    return this.cuts.push(cut) - 1;
  }
}
