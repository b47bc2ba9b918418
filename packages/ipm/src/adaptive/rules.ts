import type { Context } from "../newton/system.js";
import type { Effort } from "./controller.js";

/** One outer iteration's decisions and counts. */
export interface Trace extends Effort {
  direct: boolean;
  /** Whether conjugate gradients passed their limit. */
  overran: boolean;
  /** The most steps that one solve took with a new factor. */
  freshSteps: number;
}

/** The decisions in which the two papers differ. Those that rest on costs are the `Controller`'s. */
export interface Rules {
  /** Whether new factors are the hybrid modified ones. */
  readonly hybrid: boolean;
  /** Is asked once at the start of each iteration. "either" leaves the choice to the costs. */
  choose(context: Context): "direct" | "factorise" | "either";
  /** Hears that a new factor has a zero pivot, and returns whether conjugate gradients may use it. */
  toleratesZeroPivot(): boolean;
  /** May move entries of Θ to κ times those in the factor. Returns κ. */
  modify?(theta: Float64Array, stored: Float64Array, context: Context): number;
  /** Hears how an iteration by conjugate gradients went. */
  review(trace: Trace): void;
}

/** Wang and O'Leary's Algorithm 3.1: direct for good from the end-game, a zero pivot or the second overrun on. */
export function adaptiveRules(endgameGap = 1e-6): Rules {
  let [direct, overruns] = [false, 0];
  return {
    hybrid: false,
    choose({ gap }) {
      direct ||= gap < endgameGap || overruns >= 2;
      return direct ? "direct" : "either";
    },
    toleratesZeroPivot() {
      direct = true;
      return false;
    },
    review({ overran }) {
      if (overran) overruns++;
    },
  };
}
