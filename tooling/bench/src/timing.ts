export interface Timed<T> {
  value: T;
  seconds: number;
}

/** Times are shifted by this before they are averaged, so that trivial files do not decide a ratio. */
const SHIFT_SECONDS = 0.01;

export function timed<T>(work: () => T): Timed<T> {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** The fastest of `repeats` runs. Nothing is repeated after a run of a second or more. */
export async function fastest<T>(repeats: number, run: () => Timed<T> | Promise<Timed<T>>): Promise<Timed<T>> {
  let best = await run();
  for (let k = 1, last = best; k < repeats && last.seconds < 1; k++) {
    last = await run();
    if (last.seconds < best.seconds) best = last;
  }
  return best;
}

/** (∏(tᵢ + shift))^(1/n) − shift. */
export function shiftedGeometricMean(seconds: readonly number[]): number {
  const logSum = seconds.reduce((sum, t) => sum + Math.log(t + SHIFT_SECONDS), 0);
  return Math.exp(logSum / seconds.length) - SHIFT_SECONDS;
}

/** Our mean time over the peer's, on the files that both finish. `undefined` marks a file that one did not. */
export function timeRatio(
  ours: readonly (number | undefined)[],
  theirs: readonly (number | undefined)[],
): { ratio: number; files: number } {
  const both = (times: readonly (number | undefined)[]): number[] =>
    times.filter((_, k): _ is number => ours[k] !== undefined && theirs[k] !== undefined);
  return { ratio: shiftedGeometricMean(both(ours)) / shiftedGeometricMean(both(theirs)), files: both(ours).length };
}
