import type { ActiveSet, Member } from "../geometry/active-set.js";
import type { Path } from "../geometry/path.js";

/** The state just after a step. */
export interface Observation {
  event: "pair" | "full-step" | "partial-step" | "dependent-drop" | "blocked" | "vertex";
  set: ActiveSet;
  path?: Path;
  /** The ball that a dual method is still bringing in. */
  entering?: Member;
}

/** Lets the tests hold each step to the papers' invariants. */
export type Observer = (observation: Observation) => void;
