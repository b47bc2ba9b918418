import type { Run } from "@opt/core/internal";
import { Heap } from "@opt/kernels";
import { AT_LOWER, BASIC, Engine, Optimiser, provedBound, type Reoptimised, reoptimise } from "@opt/simplex/internal";
import type { Ledger } from "./ledger.js";
import { type Box, integersOf, matrixOf, type Program } from "./program.js";

/** The engine's state of each column, and then of each row. */
export type States = Int8Array;

const [PRIMAL_TOLERANCE, DUAL_TOLERANCE] = [1e-8, 1e-8];
const PIVOTS_PER_GRANT = 64;

/** A program's linear relaxation, which stays in the heap with its factors while the integers' bounds change. */
export class Relaxation {
  /** The solution and the lower bound of the last solve, in the program's units. */
  readonly x: Float64Array;
  bound = -Infinity;
  private readonly engine: Engine;
  private readonly optimiser: Optimiser;
  private readonly run: Run;
  private readonly unit: Float64Array;
  private readonly integers: number[];
  private readonly box: Box;
  private hasDuals = false;

  /** Runs `work` on the relaxation, from the given basis or that of the slacks. */
  static of<T>(program: Program, ledger: Ledger, states: States | undefined, work: (lp: Relaxation) => T): T {
    return Heap.temporary((heap) => {
      const lp = new Relaxation(heap, program, ledger);
      lp.restore(states);
      return work(lp);
    });
  }

  private constructor(
    private readonly heap: Heap,
    readonly program: Program,
    ledger: Ledger,
  ) {
    const { c, lower, upper, rows } = program;
    const [rowLower, rowUpper] = [
      new Float64Array(rows.map((row) => row.lower)),
      new Float64Array(rows.map((row) => row.upper)),
    ];
    const { run } = ledger;
    this.run = run;
    this.engine = new Engine(heap, {
      sense: "minimize",
      c,
      offset: 0,
      A: matrixOf(program),
      rowLower,
      rowUpper,
      lower,
      upper,
    });
    this.engine.setDial("primalTolerance", PRIMAL_TOLERANCE);
    this.engine.setDial("dualTolerance", DUAL_TOLERANCE);
    this.optimiser = new Optimiser(this.engine, {
      grant(taken) {
        run.iterations += taken;
        return ledger.mustStop() ? 0 : Math.min(PIVOTS_PER_GRANT, run.iterationsLeft);
      },
      secondsLeft: () => run.settings.timeLimit - run.seconds,
    });
    this.unit = this.engine.view(this.engine.unit).slice();
    this.x = new Float64Array(c.length);
    this.integers = integersOf(program);
    this.box = { lower: lower.slice(), upper: upper.slice() };
  }

  save(): States {
    return new Int8Array(this.engine.states);
  }

  restore(states: States | undefined): void {
    const { engine } = this;
    if (states) engine.states.set(states);
    else engine.states.fill(AT_LOWER, 0, engine.columns).fill(BASIC, engine.columns);
    this.optimiser.refactorise();
    this.hasDuals = false;
  }

  /** Takes over the integers' bounds. Those that propagation finds for other columns would only add degeneracy. */
  private confine({ lower, upper }: Box): void {
    const { engine, box, unit, integers } = this;
    const { floats } = this.heap;
    const [least, most] = [engine.lower >>> 3, engine.upper >>> 3];
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      if (lower[j] === box.lower[j] && upper[j] === box.upper[j]) continue;
      // The pivots do not keep up a fixed column's reduced cost.
      if (box.lower[j] === box.upper[j]) this.hasDuals = false;
      box.lower[j] = lower[j];
      box.upper[j] = upper[j];
      floats[least + j] = lower[j] / unit[j];
      floats[most + j] = upper[j] / unit[j];
    }
    engine.restoreBounds();
    engine.kernels.restNonbasic(engine.record, 0);
  }

  /** From any basis. */
  solve(box: Box, isWarm = true): Reoptimised {
    this.confine(box);
    return this.read(this.engine.isFactorised ? this.optimiser.optimise(isWarm) : "stopped", Infinity);
  }

  /** From a basis that was optimal for other bounds. A bound above the cutoff is reported as "cut-off". */
  resolve(box: Box, cutoff: number, budget = Infinity): Reoptimised {
    const { engine } = this;
    if (!engine.isFactorised) return "stopped";
    this.confine(box);
    if (!this.hasDuals) engine.kernels.computeDual(engine.record);
    const limit = (cutoff - this.program.offset) / engine.objectiveUnit;
    const patience = 1000 + 20 * engine.size;
    const ending = reoptimise(engine, this.optimiser, limit, Math.min(budget, patience));
    if (ending !== "stalled" && ending !== "unbounded" && (ending !== "paused" || budget < patience))
      return this.read(ending, cutoff);
    this.restore(undefined);
    return this.read(engine.isFactorised ? this.optimiser.optimise(false) : "stopped", cutoff);
  }

  private read(ending: Reoptimised, cutoff: number): Reoptimised {
    const { engine, x, unit, box } = this;
    this.run.iterations += engine.dial("iterations");
    engine.setDial("iterations", 0);
    this.hasDuals = ending === "optimal";
    if (ending === "infeasible" || ending === "cut-off") this.bound = Infinity;
    if (ending !== "optimal" && ending !== "paused") return ending;
    this.bound = provedBound(engine) * engine.objectiveUnit + this.program.offset;
    if (this.bound > cutoff) return "cut-off";
    const [floats, value] = [this.heap.floats, engine.tableau.value >>> 3];
    for (let j = 0; j < x.length; j++) {
      const entry = floats[value + j] * unit[j];
      x[j] = Math.max(box.lower[j], Math.min(entry, box.upper[j]));
    }
    return ending;
  }

  /** At an optimum. That of a fixed column means nothing. */
  reducedCost(j: number): number {
    const { engine } = this;
    return (this.heap.floats[(engine.tableau.reducedCost >>> 3) + j] * engine.objectiveUnit) / this.unit[j];
  }

  /** The variable that is basic in each row of the tableau. */
  get basic(): Int32Array {
    return this.engine.basic.slice();
  }

  /** The multipliers of the program's rows that give row p of the tableau, with 1 for its basic column. */
  multipliers(p: number): Float64Array {
    const { engine, unit } = this;
    engine.kernels.computeRho(engine.record, p);
    const own = unit[engine.basic[p]];
    const rho = this.heap.viewF64(engine.vectors.rho.values, engine.rows).slice();
    for (let i = 0; i < rho.length; i++)
      rho[i] = Math.abs(rho[i]) < 1e-11 ? 0 : (-own * rho[i]) / unit[engine.columns + i];
    return rho;
  }

  /** Replaces the objective, until it is called with the program's own. */
  aimAt(c: Float64Array): void {
    const { engine, unit } = this;
    const largest = c.reduce((most, cost, j) => Math.max(most, Math.abs(cost * unit[j])), 0);
    const scale = c === this.program.c ? engine.objectiveUnit : largest || 1;
    engine.view(engine.cost).set(c.map((cost, j) => (cost * unit[j]) / scale));
    engine.restoreCosts();
    this.hasDuals = false;
  }
}
