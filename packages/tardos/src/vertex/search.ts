import type { Progress } from "@opt/core";
import type { Run } from "@opt/core/internal";
import type { Checkpoint } from "@opt/linalg/exact/internal";
import { checkpointOf, Interruption } from "../exact/interruption.js";

type State = Omit<Progress, "method" | "iteration" | "seconds">;

/** What the stages of the default method share. */
export class Search {
  /** Whether the problem in hand only serves a proof, so that its objective is not reported. */
  isAuxiliary = false;
  /** The latest point of the caller's problem. */
  latest: Float64Array | undefined;
  readonly checkpoint: Checkpoint;

  constructor(
    readonly run: Run,
    readonly presolve: boolean | undefined,
    /** The size of the caller's objective in that of the problem in hand. */
    private readonly objectiveUnit = 1,
  ) {
    this.checkpoint = checkpointOf(run);
  }

  asAuxiliary<T>(work: () => T): T {
    const { isAuxiliary } = this;
    this.isAuxiliary = true;
    const result = work();
    this.isAuxiliary = isAuxiliary;
    return result;
  }

  report({ objective, dualObjective, primalResidual, dualResidual, gap }: State): void {
    const unit = this.isAuxiliary ? Number.NaN : this.objectiveUnit;
    this.run.report({
      objective: objective / unit,
      dualObjective: dualObjective / unit,
      primalResidual,
      dualResidual,
      gap,
    });
  }

  /** Before an iteration. */
  requireLeave(): void {
    const { stop } = this.run;
    if (stop) throw new Interruption(stop);
  }
}
