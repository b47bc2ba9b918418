import type { Cone } from "@opt/cones";
import { InputError, type MatrixInput } from "@opt/linalg";
import { concatenate, describe, isRecord, requireKnownKeys, requireList } from "@opt/linalg/internal";
import { maxNorm, mix } from "../frame/vectors.js";
import { CLAIMS, judge, sideOf } from "./judge.js";
import { OPTION_KEYS } from "./options.js";
import { toQuestion } from "./system.js";
import type { InteriorAnswer, InteriorQuestion, InteriorVerification } from "./types.js";

/** Checks that an answer of `findInteriorPoint` proves its status. It takes the same options. */
export function verifyInteriorPoint(
  A: MatrixInput,
  cones: Cone | readonly Cone[],
  result: InteriorAnswer,
  options: InteriorQuestion = {},
): InteriorVerification {
  requireKnownKeys(options, "options", OPTION_KEYS);
  const question = toQuestion(A, cones, options);
  const { cone, rows, side, b, epsilon } = question;
  if (!isRecord(result)) throw new InputError("result", `must be an object, got ${describe(result)}`);
  const refuse = (failure: string): InteriorVerification => ({ ok: false, width: 1, failures: [failure] });
  const claim = CLAIMS.find((name) => name === result.status);
  if (!claim) return refuse(`the status ${describe(result.status)} claims no answer`);
  const read = (field: "x" | "certificate" | "weights", length: number): Float64Array | undefined =>
    result[field] === undefined
      ? undefined
      : Float64Array.from(requireList(result[field], `result.${field}`, length), Number);
  const field = claim === "interior" ? "x" : "certificate";
  const stated = read(field, cone.size);

  if (sideOf(question, claim) === "kernel") {
    if (!stated) return refuse(`${field} is missing`);
    const point = b ? concatenate(stated, [side === "kernel" ? 1 : -cone.inner(b, stated)]) : stated;
    return judge(question, claim, { point }, epsilon);
  }
  const fixed = b && side === "range" ? [1] : [];
  const given = read("weights", rows.elements.columns - fixed.length);
  if (!given) return refuse("weights is missing");
  const weights = concatenate(given, fixed);
  const point = rows.combine(weights);
  if (stated && !(maxNorm(mix(1, stated, -1, point)) <= 1e-9 * maxNorm(point))) {
    return refuse(`${field} is not what the weights give`);
  }
  return judge(question, claim, { point, weights }, epsilon);
}
