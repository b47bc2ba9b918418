import { findInteriorPoint, type InteriorOptions, verifyInteriorPoint } from "@opt/chubanov";
import { type ConeSystem, infeasibleSystem, Random, stronglyFeasibleSystem, weaklyFeasibleSystem } from "@opt/problems";
import { type Suite, US } from "../suite.js";
import { cpuTimed, mean, seeds } from "./measure.js";

/** ν = 0.1 of the 1275 entries. */
const [ORDER, ROWS] = [50, 128];

interface Family {
  name: string;
  make(random: Random): ConeSystem;
  options?: InteriorOptions;
  /** Present just for the strongly feasible families: the rounds and steps of Kanoh and Yoshise's five instances. */
  published?: [number, string];
}

const STRONG: [number, number, string][] = [
  [1e-50, 1, "1"],
  [1e-100, 1, "121 to 154"],
  [1e-150, 3, "4 to 73"],
  [1e-200, 4, "383 to 416"],
  [1e-250, 6, "160 to 193"],
];

const weak = (random: Random): ConeSystem => weaklyFeasibleSystem(random, ORDER, ROWS);

const FAMILIES: Family[] = [
  ...STRONG.map(([mu, ...published]) => ({
    name: `Strong, μ = ${mu}`,
    make: (random: Random) => stronglyFeasibleSystem(random, ORDER, ROWS, mu),
    published,
  })),
  ...[1e-1, 1e-2, 1e-3, 1e-4, 1e-5].map((alpha) => ({
    name: `Infeasible, α = ${alpha.toExponential()}`,
    make: (random: Random) => infeasibleSystem(random, ORDER, ROWS, alpha),
  })),
  { name: "Weak, trace ledger", make: weak },
  { name: "Weak, determinant ledger", make: weak, options: { ledger: "determinant" } },
];

const span = (counts: number[]): string => [...new Set([Math.min(...counts), Math.max(...counts)])].join(" to ");

export const familiesSuite: Suite = {
  solvers: [US],
  async run({ quick }, report) {
    const faults: string[] = [];
    report.table(["Family", "Right", "Rounds", "Paper", "Steps", "Paper", "Mean CPU s"]);
    for (const { name, make, options, published } of FAMILIES) {
      const runs = seeds(quick ? 1 : 5).map((seed) => {
        const { A, cones } = make(new Random(seed));
        const { value, seconds } = cpuTimed(() => findInteriorPoint(A, cones, options));
        const isRight =
          verifyInteriorPoint(A, cones, value).ok && (value.status === "interior") === (published !== undefined);
        return { ...value, seconds, isRight };
      });
      const right = runs.filter(({ isRight }) => isRight).length;
      const [rounds, steps] = [span(runs.map((run) => run.rounds)), span(runs.map((run) => run.iterations))];
      const seconds = mean(runs.map((run) => run.seconds)).toFixed(2);
      report.row([name, `${right}/${runs.length}`, rounds, published?.[0] ?? "", steps, published?.[1] ?? "", seconds]);
      if (right < runs.length) faults.push(`${name} has a wrong verdict`);
      if (published && rounds !== String(published[0])) faults.push(`${name} takes ${rounds} rounds`);
    }
    return faults;
  },
};
