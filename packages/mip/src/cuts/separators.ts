// The two sources of equations to cut from: rows of the tableau, and paths through the model's own rows.
import { matrixOf } from "../program.js";
import type { Relaxation } from "../relaxation.js";
import type { Cutter } from "./cutter.js";

const MOST_TABLEAU_ROWS = 60;
/** A tableau row of up to this many terms is also searched for better divisors and for covers. */
const SHORT_EQUATION = 200;
const MOST_AGGREGATED = 6;
/** In terms read, for each round. */
const [TABLEAU_WORK, PATH_WORK] = [1e5, 5e5];

export function separateGomory(cutter: Cutter, lp: Relaxation): void {
  const { x, basic, program } = lp;
  const fraction = (p: number): number => Math.abs(x[basic[p]] - Math.round(x[basic[p]]));
  const places = [...basic.keys()].filter((p) => program.integer[basic[p]] && fraction(p) > 0.01);
  const limit = cutter.work + TABLEAU_WORK;
  for (const p of places.sort((a, b) => fraction(b) - fraction(a)).slice(0, MOST_TABLEAU_ROWS)) {
    if (cutter.work > limit) return;
    const multipliers = lp.multipliers(p);
    cutter.equation.clear();
    for (let i = 0; i < multipliers.length; i++) if (multipliers[i] !== 0) cutter.addRow(i, multipliers[i]);
    cutter.separate(1, true);
    if (cutter.equation.index.length <= SHORT_EQUATION) cutter.search();
  }
}

/**
 * Marchand and Wolsey's aggregation. From each row, it eliminates the continuous column that is furthest from its
 * bounds, by the tightest other row that has it, until a cut is found.
 */
export function separatePaths(cutter: Cutter): void {
  const { program, equation, distance } = cutter;
  const { rows, integer } = program;
  const { columnStart, rowIndex, values } = matrixOf(program);
  const columns = integer.length;
  const limit = cutter.work + PATH_WORK;
  for (let first = 0; first < rows.length && cutter.work < limit; first++) {
    if (rows[first].age !== undefined || distance[columns + first] > 1e-6) continue;
    const used = [first];
    equation.clear();
    cutter.addRow(first, 1);
    while (!cutter.search() && used.length < MOST_AGGREGATED) {
      let [column, entry, furthest] = [-1, -1, 1e-6];
      for (const j of equation.index) {
        if (j >= columns || integer[j] || equation.values[j] === 0 || distance[j] <= furthest) continue;
        let cheapest = Infinity;
        cutter.work += columnStart[j + 1] - columnStart[j];
        for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
          const i = rowIndex[k];
          const factor = Math.abs(equation.values[j] / values[k]);
          if (rows[i].age !== undefined || used.includes(i) || factor > 1e4 || factor < 1e-4) continue;
          const cost = distance[columns + i] + 1e-6 * rows[i].index.length;
          if (cost >= cheapest || distance[columns + i] >= Math.abs(values[k]) * distance[j]) continue;
          column = j;
          entry = k;
          cheapest = cost;
          furthest = distance[j];
        }
      }
      if (column < 0) break;
      used.push(rowIndex[entry]);
      cutter.addRow(rowIndex[entry], -equation.values[column] / values[entry]);
    }
  }
}
