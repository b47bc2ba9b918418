import type { Rules } from "../adaptive/rules.js";
import { modifyWeights } from "./weights.js";

/** A fall of μ by this factor changes Θ too much for updates. */
const LEAP = 10;
/** A new factor that needs this many steps is a poor one: first for the standard Cholesky, then for the hybrid. */
const [POOR_STANDARD, POOR_HYBRID] = [5, 50];

/**
 * Algorithms 17 and 18 of Wang, "Final iterations in interior point methods: preconditioned conjugate gradients and
 * modified search directions". Conjugate gradients go on to the end, unless they overrun twice running or even the
 * hybrid factor fails them. `bounded` is the number of columns that have a bound.
 */
export function endgameRules(bounded: number, endgameGap = 1e-3): Rules {
  let [direct, hybrid, overranLast, lastMu] = [false, false, false, 0];
  return {
    get hybrid() {
      return hybrid;
    },
    choose({ mu, gap }) {
      const leapt = gap < endgameGap && lastMu > LEAP * mu;
      lastMu = mu;
      return direct ? "direct" : leapt ? "factorise" : "either";
    },
    toleratesZeroPivot: () => true,
    modify: (theta, stored, { gap }) => (gap < endgameGap ? modifyWeights(theta.subarray(0, bounded), stored) : 1),
    review({ overran, freshSteps }) {
      direct ||= (overran && overranLast) || (hybrid && freshSteps >= POOR_HYBRID);
      hybrid ||= freshSteps >= POOR_STANDARD;
      overranLast = overran;
    },
  };
}
