import { LimitError } from "@opt/core";
import type { Run } from "@opt/core/internal";

export const EXPECTED_ITERATIONS = 30;
/** A nominal speed, so that a choice of method does not hang on the load of the machine. */
const FLOPS_PER_SECOND = 1e10;
/** An ordering that has taken this share of the time limit would leave too little for what follows. */
const ORDERING_SHARE = 0.4;

/** What the time limit allows the linear algebra. */
export interface Budget {
  interrupted(): boolean;
  /** Throws a `LimitError` if there is no point in going on to factorisations of this many flops. */
  watch(flops: number): void;
}

/** With `hasSuccessor`, a run that is not expected to finish in time is given up before it starts. */
export function budgetOf(run: Run, hasSuccessor: boolean): Budget {
  const { timeLimit } = run.settings;
  const started = run.seconds;
  return {
    interrupted: () => run.outOfTime,
    watch(flops) {
      if (timeLimit === Infinity) return;
      const { seconds } = run;
      const isDear = (EXPECTED_ITERATIONS * flops) / FLOPS_PER_SECOND > timeLimit - seconds;
      const isHopeless = isDear || seconds - started > ORDERING_SHARE * timeLimit;
      if (run.outOfTime || (hasSuccessor && run.iterations === 0 && isHopeless)) {
        throw new LimitError("the factorisations would not end within the time limit");
      }
    },
  };
}
