import { InputError } from "@opt/linalg";
import type { Rational, RationalMatrixInput, RationalVectorInput } from "@opt/linalg/exact";
import { requireOneOf, toFiniteVector } from "@opt/linalg/internal";
import { refuteEquations, repair } from "../exact/repair.js";
import { toBounds, toEquations, toStandardForm } from "../exact/standard-form.js";
import type { System } from "../exact/system.js";
import { boxOf, guessBox, overGuesses, type Range } from "../geometry/boxes.js";
import type { NonnegativeSolution, NonnegativeSolutionOptions } from "../types.js";
import { Work } from "../work.js";
import { basicProcedure } from "./basic-procedure.js";
import { bubble } from "./bubble.js";
import { diagonalEllipsoid } from "./ellipsoid.js";
import { matrixProjection } from "./matrix-projection.js";
import { type Finding, type Procedure, shrinkBox } from "./shrink.js";

const METHODS = ["vegh-zambelli", "basic-procedure", "matrix-projection", "ellipsoid"] as const;
/** The ellipsoid method cannot search Farkas's alternative, which has no solution of zeros and ones. */
const PROCEDURES: Procedure[] = [bubble, basicProcedure, matrixProjection, bubble];

/** An exact solution, if the search finds one from this guess at the box. */
export function solveSystem(system: System, round: number, work: Work, procedure: Procedure = bubble) {
  const { point } = shrinkBox(system, guessBox(system, round), procedure, work);
  return point && repair(system, point, work);
}

function toRange(input: unknown): Range {
  const [smallest, largest] = toFiniteVector(input, "options.range", 2);
  if (smallest > 0 && smallest <= largest) return [smallest, largest];
  throw new InputError("options.range", `must have 0 < smallest ≤ largest, got ${smallest} and ${largest}`);
}

/**
 * Finds x ≥ 0 with Ax = b, or a Farkas ray. The search is in doubles, and the answer is in rationals and checked
 * exactly. A double stands for the decimal that it prints as.
 */
export function findNonnegativeSolution(
  A: RationalMatrixInput,
  b: RationalVectorInput,
  options: NonnegativeSolutionOptions = {},
): NonnegativeSolution {
  const work = Work.from(options, ["method", "upper", "range"]);
  const { method = METHODS[0], upper = Infinity } = options;
  const procedure = PROCEDURES[METHODS.indexOf(requireOneOf(method, "options.method", METHODS))];
  const range = options.range === undefined ? undefined : toRange(options.range);
  const program = toEquations(A, b);
  const { system, undo } = toStandardForm({
    ...program,
    upper: toBounds(upper, "options.upper", program.c.length, true),
  });
  let alternative: System | undefined;

  const feasible = ({ point }: Finding) => {
    const x = point && repair(system, point, work);
    return x && { status: "feasible" as const, x: undo(x) };
  };
  const search = (round: number): Finding => {
    if (method === "ellipsoid") return round > 0 ? {} : diagonalEllipsoid(system, work);
    return shrinkBox(system, guessBox(system, round), procedure, work);
  };
  const refute = ({ refutation }: Finding, round: number): Rational[] | undefined => {
    alternative ??= system.alternative();
    const slacks = refutation && Float64Array.from([...system.b.map(() => 0), ...refutation, 1]);
    return (
      (slacks && repair(alternative, slacks, work)) ??
      solveSystem(alternative, round, work, procedure) ??
      (round === 0 ? refuteEquations(system, work) : undefined)
    );
  };
  const decide = (round: number) => {
    const finding = search(round);
    const solution = feasible(finding);
    if (solution) return solution;
    const y = refute(finding, round);
    return y && { status: "infeasible" as const, farkasRay: y.slice(0, program.A.rows) };
  };
  const promised = () => range && feasible(shrinkBox(system, boxOf(system, range), procedure, work));
  return work.conclude(work.attempt(() => (method !== "ellipsoid" && promised()) || overGuesses(work, decide)));
}
