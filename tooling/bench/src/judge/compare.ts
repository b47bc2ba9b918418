import type { Published } from "../references.js";
import { distance, type Verdict } from "./judge.js";

export interface Entry extends Verdict {
  solver: string;
  status: string;
}

/** `csdp` and `csdp-openblas` are one solver, which cannot be its own witness. */
function family({ solver }: Entry): string {
  return solver.split("-")[0];
}

/** Whether one value, taken as the reference, would admit both. */
function agree(a: Entry, b: Entry, allowed: number): boolean {
  if (a.objective === undefined || b.objective === undefined) return false;
  return distance(a.objective, [b.objective, b.objective]) <= 2 * allowed;
}

function reconsider(entry: Entry, others: Entry[], reference: Published, allowed: number): Partial<Verdict> {
  const { grade, status, objective } = entry;
  const feasible = others.filter((other) => other.objective !== undefined);
  if (grade === "wrong" && objective !== undefined) {
    const refuted = reference.bounds && distance(objective, reference.bounds) > allowed;
    const witness = feasible.find((other) => other.grade === "wrong" && agree(entry, other, allowed));
    if (refuted || !witness) return {};
    const remark = `disputed: ${objective}, with which ${witness.solver} agrees, against the published ${reference.objective}`;
    return { grade: "disputed", remark };
  }
  if (grade !== "solved" || !Number.isNaN(reference.objective) || feasible.length === 0) return {};
  if (status === "infeasible" && reference.status === "unknown") {
    return { grade: "wrong", remark: `${feasible[0].solver} has a feasible point` };
  }
  const rival = feasible.find((other) => !agree(entry, other, allowed));
  if (!rival) return {};
  return { remark: `${objective ?? status}, where ${rival.solver} has ${rival.objective} and no value is published` };
}

/** Revises the verdicts on one file in the light of one another. */
export function compareAnswers<T extends Entry>(entries: readonly T[], reference: Published, allowed: number): T[] {
  return entries.map((entry) => {
    const others = entries.filter((other) => family(other) !== family(entry));
    return { ...entry, ...reconsider(entry, others, reference, allowed) };
  });
}
