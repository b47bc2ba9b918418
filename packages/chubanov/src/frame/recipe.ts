// The parts in which the methods differ.
import type { Spectrum } from "@opt/cones";
import type { Cut, Frame } from "./frame.js";

/** A point counts as inside the scaled cone when its least eigenvalue is above this share of its length. */
export const MARGIN = 1e-11;

export interface Iterate {
  /** In the cone, and of unit trace or near it. */
  y: Float64Array;
  /** The projection of y onto L. */
  z: Float64Array;
  /** A point of L inside the cone, if the procedure has met one. */
  inside?: Float64Array;
  /** How many steps led here from the iterate before. Default: 1. */
  steps?: number;
}

/**
 * A basic procedure. Given a frame, it returns what starts a round: an endless sequence in which z shrinks while L has
 * no point inside the cone. `carried` is the last round's y in the new scaling, for those that start warm.
 */
export type Procedure = (frame: Frame) => (carried?: Float64Array) => Generator<Iterate, never>;

/** Reads a cut from the `count`-th iterate of a round, where `v` is the spectrum of ±(y − z) with trace at least 0. */
export type CutRule = (frame: Frame, iterate: Iterate, v: Spectrum, count: number) => Cut | undefined;

export const LEDGERS = ["trace", "determinant"] as const;

export interface Recipe {
  procedure: Procedure;
  cut: CutRule;
  ledger: (typeof LEDGERS)[number];
  /** In exact arithmetic a round ends within so many steps. One that does not has been stalled by rounding. */
  mostSteps(rank: number): number;
}
