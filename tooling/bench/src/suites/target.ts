import type { Reference } from "../references.js";
import { type Contestant, isSolved, SKIPPED } from "./contest.js";
import { US } from "./suite.js";

/** What `--check` asks of us, besides no wrong claim. Left out, it asks for every file. */
export interface Target {
  /** The least share of the files to solve. */
  share: number;
  /** Only the files that this peer solves count. Without it in the run, only the well-posed ones do. */
  among?: string;
}

function hasNoOptimum({ status }: Reference): boolean {
  return status === "infeasible" || status === "unbounded";
}

/** Two verified bounds come from a strictly feasible point on each side. */
function isWellPosed(file: Reference): boolean {
  return hasNoOptimum(file) || (file.bounds?.every(Number.isFinite) ?? false);
}

export type Results = Omit<Contestant, "isolate">;

/** Our solve rate in a sentence, and whether it is enough. */
export function measureRate(
  { share, among }: Target,
  files: Reference[],
  us: Results,
  field: Results[],
): { finding: string; met: boolean } {
  const peer = field.find(({ name }) => name === among);
  const counts = (k: number): boolean => (peer ? isSolved(peer.outcomes[k]) : !among || isWellPosed(files[k]));
  const counted = us.outcomes.filter(({ status }, k) => status !== SKIPPED && counts(k));
  const solved = counted.filter(isSolved).length;
  const withoutPeer = among ? " that have two verified bounds or no optimum" : "";
  const which = peer ? ` that ${peer.name} solves in ${peer.timeLimit} s` : withoutPeer;
  const rate = counted.length > 0 ? ` (${((100 * solved) / counted.length).toFixed(1)}%)` : "";
  const finding = `Of the ${counted.length} files${which}, ${US} solves ${solved} within ${us.timeLimit} s${rate}`;
  return {
    finding: `${finding}; the target is ${100 * share}%.`,
    met: 100 * solved >= Math.round(100 * share) * counted.length,
  };
}

/** The files that are held against us one by one. No target excuses a missing proof of infeasibility. */
export function faultyFiles(
  { target, mayBeInaccurate }: { target?: Target; mayBeInaccurate?: readonly string[] },
  files: Reference[],
  us: Results,
): string[] {
  return us.outcomes.flatMap((outcome, k) => {
    const { grade, status } = outcome;
    const excused =
      status === SKIPPED ||
      (status === "inaccurate" && mayBeInaccurate?.includes(files[k].name)) ||
      (target && grade === "missed" && status !== "unjudged" && !hasNoOptimum(files[k]));
    return isSolved(outcome) || excused ? [] : [`${files[k].name}: ${grade} (${status})`];
  });
}
