// Targets that are set by a peer's results. Without the peer in the run they ask nothing.
import type { Reference } from "../references.js";
import { ratioFigure } from "../report.js";
import { timeRatio } from "../timing.js";
import { solvedTimes } from "./contest.js";
import { US } from "./suite.js";
import type { Results } from "./target.js";

export type Goal = (files: Reference[], us: Results, field: Results[]) => { finding: string; met: boolean }[];

/** A claim that could not be judged may be wrong. */
export function wrongClaims(files: Reference[], { outcomes }: Results): string[] {
  return outcomes.flatMap(({ grade, status }, k) =>
    grade === "wrong" || status === "unjudged" ? `${files[k].name}: ${grade} (${status})` : [],
  );
}

/**
 * As many files as the peer, at a time ratio of at most `wanted`. A peer that stops on norms can miss the check of
 * single rows, so the figures are also given with its claims taken at its word.
 */
export function outrun(name: string, wanted: number): Goal {
  return (_files, us, field) => {
    const peer = field.find((contestant) => contestant.name === name);
    if (!peer) return [];
    const claimedTimes = peer.outcomes.map(({ status, seconds = Infinity }) =>
      status === "optimal" && seconds <= peer.timeLimit ? seconds : undefined,
    );
    const [ours, theirs] = [us, peer].map(solvedTimes);
    const count = (times: (number | undefined)[]): number => times.filter((time) => time !== undefined).length;
    const { ratio, files } = timeRatio(ours, theirs);
    const finding =
      `${US} solves ${count(ours)} and ${name} ${count(theirs)}, and the ratio is ${ratioFigure(ours, theirs)}; ` +
      `the target is as many, at ${wanted}. Taken at its word, ${name} solves ${count(claimedTimes)}, ` +
      `and the ratio is ${ratioFigure(ours, claimedTimes)}.`;
    return [{ finding, met: count(ours) >= count(theirs) && (files === 0 || ratio <= wanted) }];
  };
}

/** Objectives within `allowed` of the peer's wherever both solve, and a faster solve of each file that `counts`. */
export function agreeAndLead(name: string, allowed: number, counts: (file: string) => boolean): Goal {
  return (files, us, field) => {
    const peer = field.find((contestant) => contestant.name === name);
    if (!peer) return [];
    const [ourTimes, theirTimes] = [us, peer].map(solvedTimes);
    return files.flatMap((file, k) => {
      const findings: ReturnType<Goal> = [];
      const [ours, theirs] = [us, peer].map(({ outcomes }) => outcomes[k].objective);
      if (ours !== undefined && theirs !== undefined) {
        const apart = Math.abs(ours - theirs) / Math.max(1, Math.abs(theirs));
        const finding = `${file.name}: the objectives differ by ${apart.toExponential(0)}; ${allowed} is allowed.`;
        findings.push({ finding, met: apart <= allowed });
      }
      if (counts(file.name)) {
        const met = (ourTimes[k] ?? Infinity) < (theirTimes[k] ?? Infinity);
        findings.push({ finding: `${file.name}: ${US} is ${met ? "" : "not "}ahead of ${name}.`, met });
      }
      return findings;
    });
  };
}
