import { Random } from "@opt/problems";
import { expect } from "vitest";
import type { Limits } from "./table.js";

export interface SeededModel {
  isMaximum: boolean;
  constraints: Record<string, Limits>;
  /** The objective is the total `gain`. */
  variables: Record<string, Record<string, number>>;
  integers: string[];
  binaries: string[];
}

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

/**
 * Even seeds have integer variables. Most models hold a planted point; every seventh seed contradicts itself, and every
 * eleventh has a variable that gains without end. The data is generic, so that optima are unique.
 */
export function seededModel(seed: number): SeededModel {
  const random = new Random(seed);
  const amount = (): number => random.integer(100, 999) / 100;
  const names = seeds(random.integer(3, 8)).map((j) => `x${j}`);
  const integers = names.filter((_, j) => seed % 2 === 0 && j > 0 && random.chance(0.6));
  const binaries = names.filter((name, j) => seed % 2 === 0 && j > 0 && !integers.includes(name) && random.chance(0.5));
  const planted = names.map((name) => (name === "x0" ? amount() : random.integer(0, binaries.includes(name) ? 1 : 4)));
  const isMaximum = random.chance(0.5);
  const variables: SeededModel["variables"] = Object.fromEntries(
    names.map((name) => [name, { gain: amount() * random.nonzero(1), size: 1 }]),
  );
  const constraints: SeededModel["constraints"] = { size: { max: 45.5 } };
  for (const i of seeds(random.integer(2, 6))) {
    let total = 0;
    for (const [j, name] of names.entries()) {
      if (j > 0 && random.chance(0.25)) continue;
      variables[name][`r${i}`] = amount() * random.nonzero(1);
      total += variables[name][`r${i}`] * planted[j];
    }
    const [min, max] = [total - amount(), total + amount()];
    constraints[`r${i}`] = [{ min }, { max }, { min, max }, { equal: total }][random.integer(0, i === 0 ? 3 : 2)];
  }
  if (seed % 7 === 6) constraints.size = { max: -1 };
  else if (seed % 11 === 10) variables.windfall = { gain: isMaximum ? 1 : -1 };
  return { isMaximum, constraints, variables, integers, binaries };
}

/** The same fields at every depth, with numbers equal to `digits` decimals. */
export function near(value: unknown, digits = 5): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? expect.closeTo(value, digits) : value;
  if (Array.isArray(value)) return value.map((entry) => near(entry, digits));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, near(entry, digits)]));
}

/** Correlated knapsack rows, on which a search takes many nodes. */
export function hardModel(): Pick<SeededModel, "constraints" | "variables"> {
  const random = new Random(1);
  const rows = seeds(8).map((i) => `r${i}`);
  const variables = seeds(60).map((j) => {
    const weights = rows.map((row): [string, number] => [row, random.integer(1, 1000)]);
    const gain = weights.reduce((sum, [, weight]) => sum + weight / 8, random.integer(1, 100));
    return [`x${j}`, { gain, ...Object.fromEntries(weights) }];
  });
  return {
    constraints: Object.fromEntries(rows.map((row) => [row, { max: 9000 }])),
    variables: Object.fromEntries(variables),
  };
}
