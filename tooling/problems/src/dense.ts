import type { Problem, Status } from "@opt/core";

/** A small problem in plain arrays, which tests can read and alter. */
export interface DenseProblem extends Problem {
  sense: "minimize" | "maximize";
  c: number[];
  offset: number;
  Q?: number[][];
  A: number[][];
  rowLower: number[];
  rowUpper: number[];
  lower: number[];
  upper: number[];
}

/** A problem with its known outcome. */
export interface Planted {
  problem: DenseProblem;
  status: Status;
  /** Finite for the status `optimal`. */
  objective: number;
}

export const list = <T>(length: number, entry: (index: number) => T): T[] => Array.from({ length }, (_, k) => entry(k));

export const dot = (a: number[], b: number[]): number => a.reduce((sum, entry, k) => sum + entry * b[k], 0);

export const times = (M: number[][], x: number[]): number[] => M.map((row) => dot(row, x));

export function transposeTimes(M: number[][], y: number[], columns: number): number[] {
  return list(columns, (j) => M.reduce((sum, row, i) => sum + row[j] * y[i], 0));
}
