import { UnsupportedError } from "@opt/core";
import { isLinearProgram, type Method, type Task, withScaling } from "@opt/presolve/internal";
import { BarrierStepper } from "../barrier/step.js";
import { endgameRules } from "../endgame/rules.js";
import type { Iterate } from "../mehrotra/iterate.js";
import type { Variant } from "../mehrotra/path.js";
import { solvePolyhedral } from "../phases.js";
import { adaptiveRules, type Rules } from "./rules.js";
import { AdaptiveSystem, type Counts, type Strategy } from "./system.js";

type Afterwards = (task: Task) => void;

/** How a method runs, and where it adds up its work. */
export interface Tuning extends Strategy {
  endgameGap?: number;
  counts?: Counts;
}

export const noCounts = (): Counts => ({ factorizations: 0, cgSteps: 0, updates: 0 });

function linearMethod(name: string, variant: Variant, afterwards: Afterwards | undefined): Method {
  return {
    name,
    defaultMaxIterations: 1000,
    admit(problem) {
      if (isLinearProgram(problem)) return;
      const feature = problem.Q ? "quadratic objective" : "cones";
      const complaint = `${name} is for linear programs, but this has ${problem.Q ? "a " : ""}${feature}`;
      throw new UnsupportedError(feature, `${complaint}; use the method ipm`);
    },
    work: (task) =>
      withScaling(task, (scaled) => {
        solvePolyhedral(scaled, "auto", variant);
        afterwards?.(scaled);
      }),
  };
}

function switching(rulesFor: (iterate: Iterate) => Rules, tuning: Tuning): Variant {
  return {
    system: (iterate, partition, budget) =>
      new AdaptiveSystem(iterate, partition, budget, rulesFor(iterate), tuning, tuning.counts ?? noCounts()),
  };
}

/** Here and below, `afterwards` is as for `ipmMethod`. */
export function adaptiveMethod(afterwards?: Afterwards, tuning: Tuning = {}): Method {
  const rules = (): Rules => adaptiveRules(tuning.endgameGap);
  return linearMethod("ipm-adaptive", switching(rules, tuning), afterwards);
}

export function endgameMethod(afterwards?: Afterwards, tuning: Tuning = {}): Method {
  const rules = ({ form }: Iterate): Rules => endgameRules(form.lowers, tuning.endgameGap);
  return linearMethod("ipm-endgame", switching(rules, tuning), afterwards);
}

export function barrierMethod(afterwards?: Afterwards, { counts = noCounts() }: Tuning = {}): Method {
  const stepper: Variant["stepper"] = (iterate, system, tolerance) => {
    const barrier = new BarrierStepper(iterate, system, tolerance);
    counts.factorizations++;
    return {
      direction: barrier.direction,
      step(measures, gap) {
        counts.factorizations++;
        return barrier.step(measures, gap);
      },
    };
  };
  return linearMethod("ipm-barrier", { stepper }, afterwards);
}
