import { type Method, withScaling } from "@opt/presolve/internal";
import type { Side } from "../frame/scaling.js";
import { type Level, RECIPE, searchLevels } from "../levels/search.js";
import { admitCones } from "../standard/lines.js";
import { Offers } from "./offers.js";
import { phaseOne } from "./phase-one.js";
import { twoPhase } from "./two-phase.js";

function conicMethod(name: string, optimise: (offers: Offers) => void, accepts?: RegExp): Method {
  return {
    name,
    defaultMaxIterations: 1_000_000,
    admit: (problem) => admitCones(name, problem, accepts),
    work(task) {
      // There is no other numerical road to take.
      if (task.alternative) return;
      withScaling(task, (scaled) => {
        const offers = new Offers(scaled);
        optimise(offers);
        if (!offers.isSettled) offers.best(true);
      });
    },
  };
}

/** Kitahara and Tsuchiya's two-phase scheme. Both the problem and its dual must be strictly feasible. */
export const chubanovSocpMethod = (): Method => conicMethod("chubanov-socp", twoPhase, /zero|negative|order/);

/** Kanoh and Yoshise's level searches from no starting point: each model in turn, until one gives the answer. */
export function chubanovSdpMethod(models: readonly Side[] = ["range", "kernel"]): Method {
  return conicMethod("chubanov-sdp", (offers) => {
    const { form, pool, effort } = offers;
    // A problem without an optimum shows that sooner here than by levels that run away.
    phaseOne(offers, RECIPE);
    const isDone = ({ reading: { side, vector, unit }, low, high }: Level): boolean => {
      if (unit === 0 || high - low === Infinity) offers.single(side, vector, unit);
      offers.best();
      return offers.isSettled;
    };
    for (const side of models) if (!offers.isSettled) searchLevels({ form, pool, effort, isDone }, side, false);
  });
}
