// Changes to a problem that must not change its answer.
import { list, type Planted } from "./dense.js";
import type { Random } from "./random.js";

export function shuffled({ problem, ...answer }: Planted, random: Random): Planted {
  const [rows, columns] = [random.permutation(problem.A.length), random.permutation(problem.c.length)];
  const byRow = <T>(values: T[]): T[] => rows.map((i) => values[i]);
  const byColumn = <T>(values: T[]): T[] => columns.map((j) => values[j]);
  const changes = {
    c: byColumn(problem.c),
    ...(problem.Q && { Q: byColumn(problem.Q).map(byColumn) }),
    A: byRow(problem.A).map(byColumn),
    rowLower: byRow(problem.rowLower),
    rowUpper: byRow(problem.rowUpper),
    lower: byColumn(problem.lower),
    upper: byColumn(problem.upper),
  };
  return { ...answer, problem: { ...problem, ...changes } };
}

/** Gives each row and each column its own unit, from 10^−decades to 10^decades. */
export function inOtherUnits({ problem, ...answer }: Planted, random: Random, decades = 6): Planted {
  const units = (length: number): number[] => list(length, () => 10 ** (decades * (2 * random.uniform() - 1)));
  const [row, column] = [units(problem.A.length), units(problem.c.length)];
  const changes = {
    c: problem.c.map((cost, j) => cost * column[j]),
    ...(problem.Q && { Q: problem.Q.map((entries, i) => entries.map((entry, j) => entry * (column[i] * column[j]))) }),
    A: problem.A.map((entries, i) => entries.map((entry, j) => entry * row[i] * column[j])),
    rowLower: problem.rowLower.map((bound, i) => bound * row[i]),
    rowUpper: problem.rowUpper.map((bound, i) => bound * row[i]),
    lower: problem.lower.map((bound, j) => bound / column[j]),
    upper: problem.upper.map((bound, j) => bound / column[j]),
  };
  return { ...answer, problem: { ...problem, ...changes } };
}

/** Maximises the negated objective of a minimisation. */
export function maximised({ problem, status, objective }: Planted): Planted {
  const negated = (values: number[]): number[] => values.map((value) => -value);
  const changes = { c: negated(problem.c), offset: -problem.offset, ...(problem.Q && { Q: problem.Q.map(negated) }) };
  return { problem: { ...problem, ...changes, sense: "maximize" }, status, objective: -objective };
}
