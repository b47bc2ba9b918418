// The check of a proof, on the unscaled operator. It uses neither the frame's basis nor its ledgers.
import { times } from "@opt/linalg/internal";
import { mapEntries } from "../frame/row-space.js";
import { opposite, type Side } from "../frame/scaling.js";
import { greatest, least, masses, maxNorm, mix, scaled } from "../frame/vectors.js";
import type { System } from "./system.js";
import type { InteriorVerification } from "./types.js";

export const CLAIMS = ["interior", "alternative", "no-eps-interior"] as const;
export type Claim = (typeof CLAIMS)[number];

/** A point of the kernel is given by itself, and one of the range by its weights. */
export interface Evidence {
  point: Float64Array;
  weights?: Float64Array;
}

/** The error of an eigenvalue, as a share of the element's length. */
const ROUNDING = 8 * Number.EPSILON;
/** A point may be this far from its subspace, as a share of its length. */
const NEAR = 1e-10;
/** An alternative on the boundary of the cone is right to rounding only, and must bound the width by this. */
export const THIN = 1e-12;

export const sideOf = ({ side }: System, claim: Claim): Side => (claim === "interior" ? side : opposite(side));

/** Moves a point, which rescalings have left slightly off its side, back onto it. */
export function toEvidence({ rows }: System, side: Side, found: Float64Array): Evidence {
  const point = scaled(1 / maxNorm(found), found);
  if (side === "kernel") return { point: mix(1, point, -1, rows.project(point)) };
  const weights = rows.fit(point);
  return { point: rows.combine(weights), weights };
}

/**
 * An interior point must be further from the cone's boundary than from the subspace. A certificate s bounds the width:
 * any solution with 0 ⪯ x ⪯ e has λmin(x)·tr s⁺ ≤ ⟨s⁺, x⟩ = ⟨s⁻, x⟩ + ⟨s, x⟩ ≤ tr s⁻ + √rank·distance(s, L⊥).
 */
export function judge(
  system: System,
  claim: Claim,
  { point, weights }: Evidence,
  epsilon: number,
): InteriorVerification {
  const { space, rows } = system;
  const unit = maxNorm(point);
  if (!(unit > 0 && unit < Infinity)) return { ok: false, width: 1, failures: ["the proof is zero or not finite"] };
  const x = point.map((entry) => entry / unit);
  const length = space.norm(x);
  const distance = weights
    ? Number.EPSILON *
      space.norm(
        times(
          mapEntries(rows.elements, Math.abs),
          weights.map((w) => Math.abs(w) / unit),
        ),
      )
    : space.norm(rows.project(x));
  const doubt = distance + ROUNDING * length;
  const { values } = space.algebra.decompose(x);
  const lowest = least(values);
  const { positive, negative } = masses(values);
  const bound = lowest > doubt ? 0 : Math.min(1, (negative + Math.sqrt(space.rank) * distance) / positive);
  const failures: string[] = [];
  const demand = (holds: boolean, complaint: string, value: number): unknown =>
    holds || failures.push(`${complaint} ${value.toPrecision(3)}`);
  demand(
    weights !== undefined || distance <= NEAR * length,
    "the relative distance from the subspace is",
    distance / length,
  );
  if (claim === "interior")
    demand(lowest > doubt, "x is not safely inside: its relative least eigenvalue is", lowest / length);
  else demand(bound <= (claim === "alternative" ? THIN : epsilon), "the certificate bounds the width only by", bound);
  if (claim === "alternative") demand(lowest >= -doubt, "the certificate has the relative eigenvalue", lowest / length);
  return { ok: failures.length === 0, width: claim === "interior" ? lowest / greatest(values) : bound, failures };
}
