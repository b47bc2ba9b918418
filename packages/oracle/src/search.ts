import { Run, type Stop } from "@opt/core/internal";
import { proveByLp, reduceMultipliers } from "./certificate/proof.js";
import { judgeClaim } from "./certificate/verify.js";
import { correctFully, correctPartially } from "./hull/correct.js";
import { sparsifyByCaratheodory, sparsifyByLp } from "./hull/sparsify.js";
import { type Instance, type OracleSettings, requireShape } from "./input.js";
import { GeneralMethod } from "./methods/general.js";
import type { Method } from "./methods/method.js";
import { PolarMethod } from "./methods/polar.js";
import { type Dialogue, Separator } from "./separator.js";
import { Standing } from "./standing.js";
import type { OracleResult } from "./types.js";
import { dot, norm } from "./vectors.js";

const DEFAULT_MAX_ITERATIONS = 10_000;
/** In exact arithmetic every iteration shortens the distance. After this many that do not, precision has run out. */
const PATIENCE = 20;
/** A set that is narrower than 2⁻¹⁰⁰ of its radius is taken to be flat. */
const MAX_HALVINGS = 100;

const MESSAGES: Record<OracleResult["status"], string> = {
  optimal: "The point is optimal to the tolerance.",
  infeasible: "The cuts leave no point within the radius.",
  inaccurate:
    "Precision ran out before the gap closed. " +
    "The set must contain a ball, so eliminate any equations; a tighter radius also helps.",
  "iteration-limit": "The iteration limit was reached.",
  "time-limit": "The time limit was reached.",
  cancelled: "The run was cancelled.",
};

/** One solve. It never calls the oracle itself, so synchronous and asynchronous callers drive the same loop. */
export class Search {
  /** Present while one is running. */
  method: Method | undefined;
  private readonly run: Run;
  private readonly separator: Separator;
  private readonly standing: Standing;

  constructor(
    private readonly instance: Instance,
    private readonly settings: OracleSettings,
  ) {
    requireShape(instance, settings.method);
    this.run = new Run(settings.method, settings, DEFAULT_MAX_ITERATIONS);
    this.separator = new Separator(instance, settings.method !== "general");
    this.standing = new Standing(instance, settings, this.separator.cuts);
  }

  *solve(): Dialogue<OracleResult> {
    this.method = yield* this.begin();
    const { run, standing } = this;
    do {
      if (this.method) yield* this.iterate(this.method);
      this.tightenBound();
      this.method = standing.isDecided() || run.stop ? undefined : this.method?.successor(standing.x);
    } while (this.method);
    const { stop } = run;
    if (standing.x && standing.isDecided()) yield* this.separator.probeRadius(standing.x);
    return this.conclude(stop);
  }

  private get timeLeft(): number {
    return Math.max(0, this.settings.timeLimit - this.run.seconds);
  }

  private *begin(): Dialogue<Method | undefined> {
    const { instance, settings, separator } = this;
    const start = instance.nonnegative ? settings.start?.map((entry) => Math.max(0, entry)) : settings.start;
    let value = start ? yield* this.tryPoint(start) : -Infinity;
    if (settings.method === "general") return new GeneralMethod(instance, separator.cuts, value);

    // The polar method needs a positive value. Halving along c finds one of at least r‖c‖/2, without knowing r.
    const costNorm = norm(instance.c);
    for (let k = 1; !(value > 0) && k <= MAX_HALVINGS && !this.run.outOfTime && !this.standing.isDecided(); k++) {
      value = yield* this.tryPoint(instance.c.map((cost) => (cost / (costNorm || 1)) * (instance.radius / 2 ** k)));
    }
    return value > 0 ? new PolarMethod(instance, separator.cuts, value, settings.nonnegativeSearch) : undefined;
  }

  /** The value of x if it is feasible, and −∞ if not. */
  private *tryPoint(x: Float64Array): Dialogue<number> {
    if ((yield* this.separator.separate(x)) !== undefined) return -Infinity;
    this.standing.offerPoint(x);
    return dot(this.instance.c, x);
  }

  private *iterate(method: Method): Dialogue<void> {
    const { run, standing } = this;
    const { sign } = this.instance;
    let shortest = Infinity;
    let idle = 0;
    while (!standing.isDecided() && !run.stop && idle < PATIENCE) {
      yield* this.step(method);
      run.iterations++;
      this.improve(method);
      standing.offerEstimate(method);

      const { distance } = method;
      idle = distance < shortest ? 0 : idle + 1;
      shortest = Math.min(shortest, distance);
      run.report({
        objective: sign * standing.value,
        dualObjective: sign * standing.proof.bound,
        primalResidual: standing.x ? 0 : Infinity,
        dualResidual: distance,
        gap: Math.abs(standing.gap),
      });
    }
  }

  private *step(method: Method): Dialogue<void> {
    const x = method.advance();
    if (!x) return;
    const cut = yield* this.separator.separate(x);
    if (cut === undefined) {
      this.standing.offerPoint(x);
      method.accept(x);
    } else {
      method.collectCuts();
      method.reject(cut);
    }
  }

  /** The corrective step and the sparsification, when they are due. */
  private improve(method: Method): void {
    const { correctEvery, correction, sparsify, sparsifyEvery } = this.settings;
    const { iterations } = this.run;
    const corrects = correctEvery > 0 && iterations % correctEvery === 0;
    const sparsifies = sparsify !== "none" && iterations % sparsifyEvery === 0;
    if (corrects && correction === "full") correctFully(method.hull);
    if (corrects && correction === "partial") correctPartially(method.hull, method.ownAtoms);
    if (sparsifies && sparsify === "caratheodory") sparsifyByCaratheodory(method.hull);
    if (sparsifies && sparsify === "lp") sparsifyByLp(method.hull, this.timeLeft);
    if (corrects || sparsifies) method.synchronise();
  }

  private tightenBound(): void {
    const { instance, settings, separator, standing, run } = this;
    const hurried = run.stop === "cancelled" || run.outOfTime;
    if (settings.lpBound && !hurried && !standing.isDecided() && separator.cuts.length > 0) {
      standing.offerProof(proveByLp(instance, separator.cuts, this.timeLeft));
    }
  }

  private conclude(stop: Stop | undefined): OracleResult {
    const { instance, settings, separator, standing } = this;
    const { cuts, signCuts } = separator;
    standing.confirm();
    // The bound's own rule for x ≥ 0 does at least as well as any multipliers of the sign cuts.
    const y = new Float64Array(cuts.length);
    y.set(standing.proof.multipliers);
    y.fill(0, 0, signCuts);
    standing.rewrite(settings.sparsify === "none" ? y : reduceMultipliers(instance, cuts, y));

    const verdict = standing.proof.bound === -Infinity ? "infeasible" : "optimal";
    const status = standing.isDecided() ? verdict : (stop ?? "inaccurate");
    const result: OracleResult = {
      status,
      message: MESSAGES[status] + (standing.x || status === "infeasible" ? "" : " No feasible point was found."),
      x: standing.x,
      objective: instance.sign * standing.value + 0,
      bound: instance.sign * standing.proof.bound + 0,
      gap: Math.abs(standing.gap),
      cuts: cuts.slice(signCuts),
      multipliers: standing.proof.multipliers.slice(signCuts),
      iterations: this.run.iterations,
      oracleCalls: separator.calls,
      seconds: 0,
      method: settings.method,
      tolerance: settings.tolerance,
    };
    const { ok, failures } = judgeClaim(instance, result);
    const refusal = { status: "inaccurate", message: `The answer failed its check: ${failures.join("; ")}.` } as const;
    return { ...result, ...(ok ? {} : refusal), seconds: this.run.seconds };
  }
}
