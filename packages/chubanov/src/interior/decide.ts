import { Heap } from "@opt/kernels";
import { Frame } from "../frame/frame.js";
import type { Recipe } from "../frame/recipe.js";
import { type Effort, type Finding, rescalings } from "../frame/rescalings.js";
import { masses } from "../frame/vectors.js";
import { type Claim, type Evidence, judge, sideOf, THIN, toEvidence } from "./judge.js";
import type { System } from "./system.js";

/** Without a claim, the evidence is the best certificate that was met, if any. */
export interface Decision {
  claim?: Claim;
  evidence?: Evidence;
  width: number;
}

/** A certificate near the level of rounding is often only a few rounds from being the alternative itself. */
const GRACE = 3;

/**
 * Rescales until the judge accepts a proof. Outside the orthant a rescaled solution can leave the unit box, so a full
 * ledger proves nothing. It only tells when to submit the best of the cuts' normals as a certificate.
 */
export function decide(
  system: System,
  recipe: Recipe,
  epsilon: number,
  effort: Effort,
  onCut?: (finding: Extract<Finding, { kind: "cut" }>, frame: Frame) => void,
): Decision {
  const { space, rows, side } = system;
  const submit = (claim: Claim, point: Float64Array): Decision => {
    const evidence = toEvidence(system, sideOf(system, claim), point);
    const { ok, width } = judge(system, claim, evidence, epsilon);
    return { claim: ok ? claim : undefined, evidence, width };
  };
  let best: Decision = { width: 1 };
  let grace = epsilon <= THIN ? GRACE : 0;
  let latest: Float64Array | undefined;
  const keep = (point: Float64Array): void => {
    const decision = submit("no-eps-interior", point);
    if (!(decision.width < best.width)) return;
    const isInCone = judge(system, "alternative", decision.evidence as Evidence, epsilon).ok;
    best = isInCone ? { ...decision, claim: "alternative" } : decision;
  };
  /** Far cheaper than the judge. */
  const isPromising = (point: Float64Array): boolean => {
    const { positive, negative } = masses(space.algebra.decompose(point).values);
    return negative <= Math.max(epsilon, 1e-14) * positive;
  };
  const basis = rows.qr.range();
  return Heap.temporary((heap) => {
    const frame = new Frame(heap, space, side, basis);
    for (const finding of rescalings(frame, recipe, effort)) {
      if (finding.kind !== "interior") {
        latest = finding.point;
        if ((!best.claim || (finding.kind === "cut" && finding.ledger <= epsilon)) && isPromising(latest)) keep(latest);
      }
      if (finding.kind === "cut") onCut?.(finding, frame);
      else {
        const decision = submit(finding.kind, finding.point);
        if (decision.claim) return decision;
      }
      if (!best.claim) continue;
      // An answer that the judge refuses shows that precision has run out before the ledger has filled.
      if (best.claim === "alternative" || finding.kind !== "cut" || (finding.ledger <= epsilon && grace-- === 0))
        return best;
    }
    if (latest) keep(latest);
    return best;
  });
}
