import { expect, test } from "vitest";
import { fastest, shiftedGeometricMean, timeRatio } from "./timing.js";

test("the mean is shifted by 10 ms", () => {
  expect(shiftedGeometricMean([0, 0.99])).toBeCloseTo(0.09, 12);
});

test("a ratio counts only the files that both solve", () => {
  const { ratio, files } = timeRatio([1, undefined, 30], [4, 5, undefined]);
  expect(ratio).toBeCloseTo(0.25, 12);
  expect(files).toBe(1);
});

test("only a run under a second is repeated", async () => {
  const best = async (times: number[]): Promise<number> =>
    (await fastest(3, () => ({ value: 0, seconds: times.shift() ?? 0 }))).seconds;
  expect(await best([0.5, 0.2, 0.3, 0.1])).toBe(0.2);
  expect(await best([2, 0.2])).toBe(2);
});
