import type { Rational } from "@opt/linalg/exact";
import { refuteEquations, repair } from "../exact/repair.js";
import type { System } from "../exact/system.js";
import { solveSystem } from "../feasibility/find.js";
import { boxOf, guessBox, overGuesses, type Range } from "../geometry/boxes.js";
import type { Work } from "../work.js";
import { Descent, type DescentSettings } from "./descent.js";

/** The multipliers of the rows are the first entries of y. */
export type Proof =
  | { status: "optimal"; x: Rational[]; y: Rational[]; byShortcut: boolean }
  | { status: "infeasible"; y: Rational[] }
  | { status: "unbounded"; x: Rational[]; ray: Rational[] };

export interface OptimiserSettings extends Omit<DescentSettings, "acceptsVertex"> {
  /** Whether to try to prove a promising vertex optimal before Algorithm 3.1 has ended. */
  shortcut?: boolean;
  /** Holds the nonzero entries of some optimum: the paper's condition (I). It is tried before any guess. */
  range?: Range;
  /**
   * Judges each proof to a tolerance. Rounded data can make a degenerate problem infeasible or unbounded by less than
   * that, so where a round ends with no proof that it takes, it is also offered a pair that is only nearly optimal.
   */
  accepts?(proof: Proof): boolean;
}

/** Algorithm 3.1 from larger and larger boxes. It gives no certificate, so the Bubble algorithm looks for one. */
export function optimise(system: System, work: Work, settings: OptimiserSettings): Proof | undefined {
  const { range, accepts } = settings;
  let latest: Float64Array | undefined;
  const certify = (point: Float64Array | undefined, round: number, byShortcut: boolean): Proof | undefined => {
    const x = point && repair(system, point, work);
    if (!x) return undefined;
    const support = x.map(({ sign }) => sign !== 0);
    const dual = system.dual(system.c, undefined, support);
    const y = solveSystem(dual, round, work) ?? solveSystem(dual, round + 1, work);
    return y && { status: "optimal", x, y, byShortcut };
  };
  const descend = (round: number, box = guessBox(system, round)): Proof | undefined => {
    let proof: Proof | undefined;
    const acceptsVertex = (vertex: Float64Array): boolean => {
      proof = certify(vertex, round, true);
      return proof !== undefined;
    };
    const { last, incumbent } = new Descent(system, box, work, {
      ...settings,
      ...(settings.shortcut && { acceptsVertex }),
    }).run();
    latest = last ?? incumbent;
    return proof ?? certify(latest, round, false);
  };
  const refute = (round: number): Proof | undefined => {
    const x = solveSystem(system, round, work);
    if (x) {
      const ray = solveSystem(system.descents(), round, work);
      return ray && { status: "unbounded", x, ray };
    }
    const y = solveSystem(system.alternative(), round, work) ?? (round ? undefined : refuteEquations(system, work));
    return y && { status: "infeasible", y };
  };
  const nearly = (round: number): Proof | undefined => {
    work.isLenient = true;
    const pair = certify(latest, round, false);
    work.isLenient = false;
    return pair;
  };
  const taken = (proof: Proof | undefined): Proof | undefined =>
    proof && accepts?.(proof) !== false ? proof : undefined;
  const attempt = (round: number): Proof | undefined =>
    taken(descend(round)) ?? taken(refute(round)) ?? (accepts && taken(nearly(round)));
  return (range && taken(descend(0, boxOf(system, range)))) ?? overGuesses(work, attempt);
}
