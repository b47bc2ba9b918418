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
}

/** Algorithm 3.1 from larger and larger boxes. It gives no certificate, so the Bubble algorithm looks for one. */
export function optimise(system: System, work: Work, settings: OptimiserSettings): Proof | undefined {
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
    return proof ?? certify(last ?? incumbent, round, false);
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
  const { range } = settings;
  return (range && descend(0, boxOf(system, range))) ?? overGuesses(work, (round) => descend(round) ?? refute(round));
}
