// Chinneck and Dravnieks's deletion filter, with their sensitivity filter after each deletion: a side whose removal
// leaves the rest infeasible goes, and with it every side that the new Farkas ray does not use.
import { type CanonicalProblem, type Problem, type Result, type SolverOptions, verify } from "@opt/core";
import { toCanonical, toSettings } from "@opt/core/internal";
import { requireKnownKeys } from "@opt/linalg/internal";
import { linearConesAsRows } from "@opt/presolve/internal";
import { requireLinear } from "../method.js";
import { solveSimplex } from "../solve.js";
import { boundOf, isUpper, lineOf, type Side, Subsystem } from "./subsystem.js";

/** One side of a row, one bound of a column, or one side of an entry of Gx + h in a zero or nonnegative cone. */
export interface ConflictMember {
  kind: "row" | "column" | "cone";
  /** Among the rows of A, the columns, or the rows of G. */
  index: number;
  /** The problem's own name for it, or else its kind and index. */
  name: string;
  side: "lower" | "upper";
  bound: number;
}

export interface Conflict {
  /**
   * `irreducible`: the members cannot all hold, but without any one of them the others can, and all of that is
   * verified.
   * `reducible`: they cannot all hold, but some may not be needed. `feasible` and `unknown` have no members.
   */
  status: "irreducible" | "reducible" | "feasible" | "unknown";
  /** The outcome in a sentence, for people. Its wording may change. */
  message: string;
  members: ConflictMember[];
}

export interface ConflictOptions extends Pick<SolverOptions, "tolerance" | "timeLimit" | "relax"> {
  /** Called after each trial, with the size of the set so far. Returning `false` stops the search. */
  onProgress?: (progress: { members: number; seconds: number }) => unknown;
}

const NOISE_LEVELS = [1e-9, 0];

class Filter {
  members: Side[] = [];
  /** The members without which the others were found feasible. They stay so as the set shrinks. */
  readonly needed = new Set<Side>();
  private readonly startedAt = performance.now();
  private isCancelled = false;

  constructor(
    private readonly problem: CanonicalProblem,
    private readonly options: ConflictOptions,
  ) {
    const { rows, columns } = problem.A;
    for (let side = 0; side < 2 * (rows + columns); side++)
      if (Number.isFinite(boundOf(problem, side))) this.members.push(side);
  }

  private solve(problem: CanonicalProblem, start?: Result): Result {
    const { tolerance, timeLimit = Infinity, onProgress } = this.options;
    const seconds = (): number => (performance.now() - this.startedAt) / 1000;
    const report = (): boolean => {
      this.isCancelled ||= onProgress?.({ members: this.members.length, seconds: seconds() }) === false;
      return !this.isCancelled;
    };
    const left = report() ? Math.max(0, timeLimit - seconds()) : 0;
    const result = solveSimplex(problem, { tolerance, timeLimit: left, start, onProgress: onProgress && report });
    this.isCancelled ||= result.status === "time-limit";
    return result;
  }

  /** The sides are infeasible by this proof. Keeps as few of them as it still holds for. */
  private shrink(system: Subsystem, sides: Side[], proof: Result): void {
    this.members = sides;
    for (const noise of NOISE_LEVELS) {
      const used = system.usedBy(proof.farkasRay as Required<Result>["farkasRay"], sides, noise);
      if (!verify(system.of(used), proof).ok) continue;
      this.members = used;
      return;
    }
  }

  /** Returns the status of the whole system. */
  run(): Result["status"] {
    const { problem, needed } = this;
    const crossed = this.members.find((side) => isUpper(side) && boundOf(problem, side - 1) > boundOf(problem, side));
    if (crossed !== undefined) this.members = [crossed - 1, crossed];
    let system = new Subsystem(problem, this.members);
    const first = this.solve(system.of(this.members));
    if (first.status !== "infeasible") return first.status;
    this.shrink(system, this.members, first);

    let start: Result | undefined;
    const tried = new Set<Side>();
    const untried = (): Side | undefined => this.members.find((side) => !tried.has(side));
    for (let side = untried(); side !== undefined && !this.isCancelled; side = untried()) {
      if (2 * this.members.filter((member) => lineOf(member) < problem.A.rows).length <= system.rows || !start) {
        [system, start] = [new Subsystem(problem, this.members), undefined];
      }
      tried.add(side);
      const others = this.members.filter((member) => member !== side);
      const result = this.solve(system.of(others), start);
      if (result.status === "infeasible") this.shrink(system, others, result);
      if (result.status !== "optimal") continue;
      needed.add(side);
      start = result;
    }
    return "infeasible";
  }
}

function toMember(given: CanonicalProblem, linear: CanonicalProblem, side: Side): ConflictMember {
  const line = lineOf(side);
  const kind = line < given.A.rows ? "row" : line < linear.A.rows ? "cone" : "column";
  const index = line - { row: 0, cone: given.A.rows, column: linear.A.rows }[kind];
  const names = { row: given.rowNames, cone: undefined, column: given.columnNames }[kind];
  const bound = kind === "cone" ? 0 : boundOf(linear, side);
  return { kind, index, name: names?.[index] ?? `${kind} ${index}`, side: isUpper(side) ? "upper" : "lower", bound };
}

/**
 * Finds an irreducible set of linear constraints and bounds that cannot hold together. The objective plays no part, nor
 * does integrality.
 */
export function findConflict(problem: Problem, options: ConflictOptions = {}): Conflict {
  requireKnownKeys(options, "options", ["tolerance", "timeLimit", "relax", "onProgress"]);
  const { relax } = toSettings(options as SolverOptions);
  const { Q: _, ...given } = toCanonical(problem, { borrow: true });
  requireLinear(given, "the search for a conflict");
  const linear = given.cones ? linearConesAsRows(given).problem : given;
  const filter = new Filter(linear, options);
  const status = filter.run();
  if (status === "optimal") {
    return given.integer && !relax
      ? { status: "unknown", message: "The constraints can all hold if integrality is dropped.", members: [] }
      : { status: "feasible", message: "The constraints can all hold.", members: [] };
  }
  if (status !== "infeasible") {
    return { status: "unknown", message: `The test of feasibility ended with the status ${status}.`, members: [] };
  }
  const members = filter.members.map((side) => toMember(given, linear, side));
  const undecided = filter.members.filter((side) => !filter.needed.has(side)).length;
  return undecided === 0
    ? { status: "irreducible", message: "These cannot all hold, but without any one of them the others can.", members }
    : {
        status: "reducible",
        message: `These cannot all hold; ${undecided} of them may not be needed for that.`,
        members,
      };
}
