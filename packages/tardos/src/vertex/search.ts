import type { Progress } from "@opt/core";
import type { Run, Stop } from "@opt/core/internal";
import type { Checkpoint } from "@opt/linalg/exact/internal";

type State = Omit<Progress, "method" | "iteration" | "seconds">;

/** Leaves the arithmetic from any depth when the run must stop. */
export class Interruption extends Error {
  constructor(readonly stop: Stop) {
    super(stop);
  }
}

/** What the stages of the default method share. */
export class Search {
  /** Whether the problem in hand only serves a proof, so that its objective is not reported. */
  isAuxiliary = false;
  /** The latest point of the caller's problem. */
  latest: Float64Array | undefined;

  constructor(
    readonly run: Run,
    readonly presolve: boolean | undefined,
    /** The size of the caller's objective in that of the problem in hand. */
    private readonly objectiveUnit = 1,
  ) {}

  /** Work that takes no iteration may go on when none is left. */
  readonly checkpoint: Checkpoint = () => {
    if (this.run.outOfTime) throw new Interruption("time-limit");
  };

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
