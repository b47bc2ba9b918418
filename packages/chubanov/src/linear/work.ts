import { Run, toSettings } from "@opt/core/internal";
import { requireBoolean, requireKnownKeys } from "@opt/linalg/internal";
import type { ExactSearchOptions, Unproved } from "./types.js";

class Halt extends Error {}

/** What every search of one call shares. An iteration is one step of an inner procedure. */
export class Work {
  /** The share of its largest term below which a sum is taken to have cancelled. Each guess sets its own. */
  noise = 1e-10;
  /** While set, `repair` passes points that fail the exact check, for a caller that checks them to a tolerance. */
  isLenient = false;

  constructor(
    readonly run: Run,
    /** Whether to keep the iterates on the grids with which the papers bound their bit lengths. */
    readonly rounded = false,
  ) {}

  static from(options: ExactSearchOptions, ownKeys: readonly string[] = []): Work {
    requireKnownKeys(options, "options", ["timeLimit", "maxIterations", "rounded", ...ownKeys]);
    const { timeLimit, maxIterations, rounded = false } = options;
    const run = new Run("", toSettings({ timeLimit, maxIterations }), Infinity);
    return new Work(run, requireBoolean(rounded, "options.rounded"));
  }

  /** Leaves the enclosing `attempt` if the run must stop. */
  readonly check = (): void => {
    if (this.run.stop) throw new Halt();
  };

  /** Counts a step. The clock is read only now and then, since a step may take less time than that does. */
  step(): void {
    if (this.run.iterationsLeft <= 0 || this.run.iterations % 16 === 0) this.check();
    this.run.iterations++;
  }

  report(objective = Number.NaN): void {
    const unknown = Number.NaN;
    this.run.report({ objective, dualObjective: unknown, primalResidual: 0, dualResidual: unknown, gap: unknown });
  }

  attempt<T>(search: () => T): T | undefined {
    try {
      return search();
    } catch (error) {
      if (error instanceof Halt) return undefined;
      throw error;
    }
  }

  /** The fields of a result; `answer` is missing if none was proved. */
  conclude<T>(answer: T | undefined): (T | { status: Unproved }) & { iterations: number; seconds: number } {
    const { stop, iterations, seconds } = this.run;
    return { ...(answer ?? { status: (stop ?? "undecided") as Unproved }), iterations, seconds };
  }
}
