import { InputError } from "@opt/linalg";
import {
  describe,
  isList,
  isRecord,
  requireCount,
  requireNumber,
  requireOneOf,
  toFiniteVector,
} from "@opt/linalg/internal";
import { type Points, toIndices } from "./input.js";
import { type BallMethod, type BallSolverOptions, METHODS, type PointOptions } from "./types.js";

export type Stop = "time-limit" | "iteration-limit" | "cancelled";

/** A checker takes these too, so that one options object serves both calls. */
export const SOLVER_KEYS = ["dimension", "tolerance", "method", "start", "maxIterations", "timeLimit", "onProgress"];

/** Tighter than is usual, since an error of ε in the radius allows one of √ε in the centre. */
const DEFAULT_TOLERANCE = 1e-12;

export function toleranceOf({ tolerance = DEFAULT_TOLERANCE }: PointOptions): number {
  return requireNumber(tolerance, "options.tolerance", "a number from 1e-15 to 1e-2", (t) => t >= 1e-15 && t <= 1e-2);
}

/** The checked options, the counts and the clock of one solve. */
export class Run {
  iterations = 0;
  curveSearches = 0;
  readonly method: BallMethod;
  readonly tolerance: number;
  readonly startSupport: number[] = [];
  readonly startCenter: Float64Array | undefined;
  private readonly maxIterations: number;
  private readonly timeLimit: number;
  private readonly onProgress: BallSolverOptions["onProgress"];

  constructor(
    options: BallSolverOptions,
    { count, dimension }: Points,
    private readonly startedAt: number,
  ) {
    const { method = "dual-simplex", timeLimit = Infinity, start, onProgress } = options;
    const { maxIterations = 1000 + 200 * dimension + 10 * count } = options;
    this.method = requireOneOf(method, "options.method", METHODS);
    this.tolerance = toleranceOf(options);
    this.timeLimit = requireNumber(timeLimit, "options.timeLimit", "a number of seconds, at least 0", (t) => t >= 0);
    this.maxIterations = maxIterations === Infinity ? Infinity : requireCount(maxIterations, "options.maxIterations");
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new InputError("options.onProgress", `must be a function, got ${describe(onProgress)}`);
    }
    this.onProgress = onProgress;
    if (start === undefined) return;
    if (!isRecord(start) || isList(start) || (start.support === undefined && start.center === undefined)) {
      throw new InputError(
        "options.start",
        `must have a support or a center, as a result does; got ${describe(start)}`,
      );
    }
    if (start.support !== undefined) this.startSupport = toIndices(start.support, "options.start.support", count);
    if (start.center !== undefined) this.startCenter = toFiniteVector(start.center, "options.start.center", dimension);
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get outOfTime(): boolean {
    return this.timeLimit !== Infinity && this.seconds >= this.timeLimit;
  }

  /** Counts and reports an iteration that starts from this radius, or says why it may not start. */
  begin(radius: number): Stop | undefined {
    if (this.iterations >= this.maxIterations) return "iteration-limit";
    if (this.outOfTime) return "time-limit";
    const { method, iterations: iteration } = this;
    if (this.onProgress?.({ method, iteration, seconds: this.seconds, radius }) === false) return "cancelled";
    this.iterations++;
    return undefined;
  }
}
