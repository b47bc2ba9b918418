import { expect, test } from "vitest";
import { rushHour } from "./town.js";

test("closing the shortcut speeds up the rush hour, but not light traffic", () => {
  const [before, after] = [rushHour(4000, []), rushHour(4000, ["Shortcut"])];
  // Half the cars on each side: a narrow road at its capacity, and two wide ones at 0.4 of theirs.
  const minutes = 12 + 31 * (1 + 0.15 * 0.4 ** 4);
  expect(after.equilibrium.totalTime / 4000).toBeCloseTo(minutes, 5);
  expect(before.paradox).toMatchObject({ road: { name: "Shortcut" }, minutes: expect.closeTo(minutes, 5) });
  expect(rushHour(1000, []).paradox).toBeUndefined();
  expect(rushHour(1000, ["High Street", "Farm Road"]).status).toBe("infeasible");
});
