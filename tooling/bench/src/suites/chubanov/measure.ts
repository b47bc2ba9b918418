import type { Timed } from "../../timing.js";

/** In seconds of processor time, since these runs are long enough to meet a busy machine. */
export function cpuTimed<T>(work: () => T): Timed<T> {
  const start = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(start);
  return { value, seconds: (user + system) / 1e6 };
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const worstError = (errors: number[]): number => Math.max(...errors.map(Math.abs));

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);
