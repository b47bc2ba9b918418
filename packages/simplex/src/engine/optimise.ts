// From any basis to an optimal one. The dual method runs on perturbed costs, and the primal on shifted bounds; each
// cleans up after the other, until neither finds anything to do on the true data.
import type { Engine } from "./engine.js";
import { FINISHED, PAUSED, RAY } from "./states.js";

export type Ending = "optimal" | "infeasible" | "unbounded" | "stopped" | "stalled";

/** Whoever the pivots are counted and timed for. */
export interface Overseer {
  /** Hears of the pivots since the last call, and says how many more may follow at once. Zero stops the work. */
  grant(taken: number, engine: Engine): number;
  secondsLeft(): number;
  /** Is called before each run of pivots. */
  look?(engine: Engine, isAuxiliary: boolean): void;
}

export const PERTURBATION = 5e-7;
/** A warm start is not perturbed until it has taken this many pivots. Most need fewer, and then need no clean-up. */
export const UNPERTURBED_PIVOTS = 50;
/** With so few rows, a feasible start is nearer the optimum by primal pivots than by the two phases of the dual. */
const FEW_ROWS = 30;
const MOST_ROUNDS = 12;
/** After this many unsound pivots, the factorisation chooses its own with more care. */
const MISHAPS_TOLERATED = 4;

export class Optimiser {
  constructor(
    private readonly engine: Engine,
    private readonly overseer: Overseer,
  ) {}

  /** Tells the overseer of the pivots taken, and returns its grant. */
  settle(): number {
    const taken = this.engine.dial("iterations");
    this.engine.setDial("iterations", 0);
    return this.overseer.grant(taken, this.engine);
  }

  refactorise(staysLoose = false, leastPivot?: number): boolean {
    const { engine } = this;
    if (engine.dial("mishaps") >= MISHAPS_TOLERATED) {
      engine.lu.tighten();
      engine.setDial("mishaps", 0);
    }
    return engine.factorise(this.overseer.secondsLeft(), staysLoose, leastPivot);
  }

  /** The factors must be valid. Whatever the ending, the working costs and bounds are then the true ones again. */
  optimise(isWarm: boolean): Ending {
    const { engine } = this;
    const { kernels, record } = engine;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      kernels.computeDual(record);
      const isFeasible = kernels.computePrimal(record) <= engine.dial("primalTolerance");
      if (isFeasible && kernels.countDualViolations(record, 1) === 0) return "optimal";
      const isFirst = round === 0;
      const violations = kernels.countDualViolations(record, 0);
      let ending: Ending = "optimal";
      if (isFeasible && (!isFirst || (violations > 0 && (isWarm || engine.rows <= FEW_ROWS))))
        ending = this.runPrimal();
      else {
        if (isFirst && violations > (isWarm ? 20 : 0)) ending = this.runPhaseOne();
        if (ending !== "stopped") ending = this.runDual(isWarm || !isFirst ? UNPERTURBED_PIVOTS : 0, 0.3 ** round);
      }
      const wereBoundsShifted = engine.dial("boundsShifted") > 0;
      engine.restoreCosts();
      if (wereBoundsShifted) this.restoreBounds(false);
      if (ending !== "optimal") return ending;
    }
    return "stalled";
  }

  private restoreBounds(byCost: boolean): void {
    this.engine.restoreBounds();
    this.engine.kernels.restNonbasic(this.engine.record, Number(byCost));
  }

  /**
   * Whatever dual violations it leaves are shifted away for the second phase, and then are the primal method's to mend.
   */
  private runPhaseOne(): Ending {
    const { kernels, record, lower, upper } = this.engine;
    kernels.boxForPhaseOne(record, lower, upper);
    kernels.restNonbasic(record, 1);
    const ending = this.runDual(0, 1, true);
    this.engine.restoreCosts();
    if (ending !== "stopped") kernels.computeDual(record);
    this.restoreBounds(true);
    return ending;
  }

  private runDual(unperturbed: number, share: number, isAuxiliary = false): Ending {
    const { engine } = this;
    const { kernels, record } = engine;
    const resume = (): void => {
      kernels.mendDuals(record);
      kernels.computePrimal(record);
      kernels.makeShortlist(record);
    };
    if (unperturbed > 0) {
      resume();
      const ending = this.pivot("iterateDual", resume, isAuxiliary, unperturbed);
      if (ending) return ending;
    }
    kernels.mendDuals(record);
    kernels.perturbCosts(record, share * PERTURBATION);
    kernels.computeDual(record);
    resume();
    return this.pivot("iterateDual", resume, isAuxiliary, Infinity) as Ending;
  }

  private runPrimal(): Ending {
    const { kernels, record, tableau } = this.engine;
    kernels.resetReference(record);
    const resume = (): void => {
      kernels.computePrimal(record);
      kernels.mendPrimal(record);
    };
    const ending = this.pivot("iteratePrimal", resume, false, Infinity) as Ending;
    // The primal method has not kept the dual's weights up.
    this.engine.heap.viewF64(tableau.weight, this.engine.rows).fill(1);
    kernels.resetReference(record);
    return ending;
  }

  /** Returns nothing if it has only used up its `budget` of pivots. */
  private pivot(
    kernel: "iterateDual" | "iteratePrimal",
    resume: () => void,
    isAuxiliary: boolean,
    budget: number,
  ): Ending | undefined {
    const { engine } = this;
    const { kernels, record } = engine;
    for (let left = budget; left > 0; ) {
      if (this.overseer.look && this.settle() > 0) this.overseer.look(engine, isAuxiliary);
      const granted = Math.min(left, this.settle());
      if (granted === 0) return "stopped";
      const outcome = kernels[kernel](record, granted);
      left -= engine.dial("iterations");
      if (outcome === PAUSED) continue;
      if (outcome === FINISHED) return "optimal";
      if (outcome === RAY) return kernel === "iterateDual" ? "infeasible" : "unbounded";
      if (!this.refactorise()) return "stopped";
      kernels.computeDual(record);
      resume();
    }
    return undefined;
  }
}
