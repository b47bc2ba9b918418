import { boundedLeastSquares } from "@opt/mnp";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { BASELINES, runBaseline } from "./mnp-baselines.js";

test("the baselines approach the optimum, and momentum and away steps each save iterations", () => {
  const random = new Random(1);
  const row = (): number[] => Array.from({ length: 20 }, () => random.normal());
  const [A, b] = [Array.from({ length: 20 }, row), row()];
  const { x } = boundedLeastSquares(A, b, { upper: 1 });
  const runs = Object.values(BASELINES).map((baseline) => runBaseline(baseline, A, b, x));
  for (const { excess } of runs) expect(Math.abs(excess)).toBeLessThan(1e-2);
  const [plain, accelerated, frankWolfe, away] = runs.map(({ iterations }) => iterations);
  expect(accelerated).toBeLessThan(plain);
  expect(away).toBeLessThan(frankWolfe);
});
