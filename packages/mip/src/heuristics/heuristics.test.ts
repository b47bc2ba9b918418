import { Run, toCanonical, toSettings } from "@opt/core/internal";
import { Random } from "@opt/problems";
import { expect, test } from "vitest";
import { Ledger } from "../ledger.js";
import { toProgram } from "../program.js";
import { list } from "../programs.fixtures.js";
import { Relaxation } from "../relaxation.js";
import { Scene } from "../search/scene.js";
import { DIVE_RULES, dive } from "./diving.js";
import { pump } from "./pump.js";
import { round } from "./rounding.js";

function covering(random) {
  const A = list(30, () => list(40, () => (random.chance(0.3) ? random.integer(1, 9) : 0)));
  const c = list(40, () => random.integer(10, 30));
  return toCanonical({ c, A, rowLower: 12, lower: 0, upper: 1, integer: c.map(() => true) });
}

test.each([
  ["rounding", (scene) => round(scene, scene.fractional())],
  ["the pump", (scene) => pump(scene, 5000)],
  ...DIVE_RULES.map((rule) => [`the dive ${rule.name}`, (scene) => dive(scene, rule, 5000)]),
])("%s finds a cover alone, and leaves the relaxation as it was", (_, heuristic) => {
  const problem = covering(new Random(3));
  const ledger = new Ledger(problem, new Run("test", toSettings({}), Infinity), 0);
  Relaxation.of(toProgram(problem), ledger, undefined, (lp) => {
    const scene = new Scene(lp, ledger);
    scene.domain.propagate();
    lp.solve(scene.domain);
    const { bound } = lp;
    expect(scene.fractional().length).toBeGreaterThan(5);
    heuristic(scene);
    expect([ledger.best > bound, ledger.best < 2.5 * bound]).toEqual([true, true]);
    expect([lp.solve(scene.domain), lp.bound]).toEqual(["optimal", expect.closeTo(bound, 7)]);
  });
});
