import { solveLayered } from "@opt/ipm";
import { Random, spreadLp } from "@opt/problems";
import { type Suite, US } from "../suite.js";

const [ROWS, COLUMNS, DRAWS] = [20, 50, 5];
const ORDERS = [0, 2, 4, 6, 8, 10, 12];
/** From 4 orders on, where the sizes have parted, a level count grows by no more than this factor. */
const LEVEL = 1.25;

const random = new Random(1);
const A = Array.from({ length: ROWS }, () => Array.from({ length: COLUMNS }, () => random.normal()));

function rescaled(seed: number, orders: number) {
  const { problem } = spreadLp(new Random(seed), A, 0);
  const b = problem.rowLower.map((entry) => entry * 10 ** (orders / 2));
  return { ...problem, c: problem.c.map((entry) => entry / 10 ** (orders / 2)), rowLower: b, rowUpper: b };
}

const FAMILIES = [
  { name: "b against c", level: true, make: rescaled },
  {
    name: "Two sizes in each",
    level: true,
    make: (seed: number, orders: number) => spreadLp(new Random(seed), A, orders, 2).problem,
  },
  {
    name: "Every size between",
    level: false,
    make: (seed: number, orders: number) => spreadLp(new Random(seed), A, orders).problem,
  },
];

/** The layered method's iterations on one matrix, as b and c spread. */
export const spreadSuite: Suite = {
  solvers: [US],
  async run(_, report) {
    report.paragraph(
      `Mean iterations to the planted partition, on one ${ROWS} × ${COLUMNS} matrix, in ${DRAWS} draws.`,
    );
    report.table(["Orders of magnitude", ...ORDERS.map(String)]);
    const faults: string[] = [];
    for (const { name, level, make } of FAMILIES) {
      const means = ORDERS.map((orders) => {
        let total = 0;
        for (let seed = 0; seed < DRAWS; seed++) {
          const { iterations, partition } = solveLayered(make(seed, orders));
          total += iterations;
          if (!partition?.columns.every((side, j) => (side === "between") === j < ROWS))
            faults.push(`${name}, ${orders} orders, draw ${seed}: not the planted partition`);
        }
        return Math.round(total / DRAWS);
      });
      report.row([name, ...means]);
      if (level && Math.max(...means) > LEVEL * means[ORDERS.indexOf(4)])
        faults.push(`${name}: the count is not level`);
    }
    return faults;
  },
};
