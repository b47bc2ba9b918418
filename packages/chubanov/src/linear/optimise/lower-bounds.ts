// Corollaries 3.1 and 3.2 of Chubanov's 2015 paper. Algorithm 3.1 deletes a variable only when no point that costs ξ or
// less has it at its floor or above, so no solution of the nonconvex problem costs less than the best point that it
// sees.

import { InputError } from "@opt/linalg";
import { Rational } from "@opt/linalg/exact";
import { toRationalVector } from "@opt/linalg/exact/internal";
import { requireKnownKeys } from "@opt/linalg/internal";
import { repair } from "../exact/repair.js";
import { type Program, toBounds, toEquations, toStandardForm } from "../exact/standard-form.js";
import { exactDot, zeros } from "../exact/system.js";
import { solveSystem } from "../feasibility/find.js";
import { overGuesses } from "../geometry/boxes.js";
import type { BoundedIntegerProgram, ExactSearchOptions, ProvedLowerBound, SemicontinuousProgram } from "../types.js";
import { Work } from "../work.js";
import { Descent } from "./descent.js";

interface Bounded extends Program {
  lower: Rational[];
  upper: Rational[];
}

/**
 * Whether exact multipliers show that no point of the program costs less than `bound`, or without one that it
 * has none.
 */
function isProved(program: Bounded, bound: Rational | undefined, work: Work): boolean {
  const { system, offset } = toStandardForm(program);
  const proof = bound ? system.dual(system.c, bound.subtract(offset)) : system.alternative();
  return overGuesses(work, (round) => solveSystem(proof, round, work)) !== undefined;
}

/** In a solution, each gap of the `relaxation` is zero or at least the `smallest` of its variable. */
function findBound(program: Bounded, relaxation: Program, smallest: Rational[], work: Work) {
  const { system, gaps, undo } = toStandardForm(relaxation);
  const ofGaps = (values: Rational[]): Float64Array =>
    Float64Array.from(gaps, (gap) => values[gap.variable].toNumber());
  const descent = new Descent(system, { floor: ofGaps(smallest), upper: ofGaps(program.upper) }, work).run();
  // The paper reports ξ, which may still lie above the optimum when the cost becomes constant.
  let best: { bound: Rational; x: Rational[] } | undefined;
  for (const point of [descent.last, descent.incumbent]) {
    const repaired = point && repair(system, point, work);
    if (!repaired) continue;
    const x = undo(repaired);
    const bound = exactDot(program.c, x);
    if (!best || bound.compare(best.bound) < 0) best = { bound, x };
  }

  // The deletions were made in doubles. Each is now proved in turn: with that gap open, nothing is cheaper.
  const [lower, upper] = [[...program.lower], [...program.upper]];
  for (const { variable: v, isFromUpper } of descent.deleted.map((j) => gaps[j])) {
    const open = { ...program, lower: [...lower], upper: [...upper] };
    if (isFromUpper && upper[v].sign) open.upper[v] = program.upper[v].subtract(smallest[v]);
    if (!isFromUpper && !lower[v].sign) open.lower[v] = smallest[v];
    if (open.lower[v].compare(open.upper[v]) <= 0 && !isProved(open, best?.bound, work)) return undefined;
    if (isFromUpper) lower[v] = program.upper[v];
    else upper[v] = Rational.ZERO;
  }
  if (!isProved({ ...program, lower, upper }, best?.bound, work)) return undefined;
  return best ? { status: "bounded" as const, ...best } : { status: "infeasible" as const };
}

function toBounded(problem: BoundedIntegerProgram, ownKeys: string[] = []): Bounded {
  requireKnownKeys(problem, "problem", ["c", "A", "b", "upper", ...ownKeys]);
  const program = toEquations(problem.A, problem.b);
  const n = program.c.length;
  const upper = toBounds(problem.upper, "upper", n) as Rational[];
  return { ...program, c: toRationalVector(problem.c, "c", n), lower: zeros(n), upper };
}

/** A lower bound on a bounded integer program, proved exactly, that is at least that of its linear relaxation. */
export function integerLowerBound(problem: BoundedIntegerProgram, options: ExactSearchOptions = {}): ProvedLowerBound {
  const work = Work.from(options);
  const program = toBounded(problem);
  program.upper = program.upper.map((bound) => Rational.of(bound.floor()));
  const ones = program.c.map(() => Rational.ONE);
  return work.conclude(work.attempt(() => findBound(program, program, ones, work)));
}

/**
 * The same where each variable is zero or at least a given size. The relaxation is Ax = b and x ≥ 0, without
 * `upper`.
 */
export function semicontinuousLowerBound(
  problem: SemicontinuousProgram,
  options: ExactSearchOptions = {},
): ProvedLowerBound {
  const work = Work.from(options);
  const program = toBounded(problem, ["smallest"]);
  const smallest = toBounds(problem.smallest, "smallest", program.c.length) as Rational[];
  const gapless = smallest.findIndex((size) => size.toNumber() === 0);
  if (gapless >= 0) throw new InputError(`smallest[${gapless}]`, "must be positive, got 0");
  const relaxation = { ...program, upper: program.upper.map((bound) => (bound.sign ? undefined : bound)) };
  return work.conclude(work.attempt(() => findBound(program, relaxation, smallest, work)));
}
