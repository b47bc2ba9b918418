import { BASIC } from "@opt/simplex/internal";
import type { Ledger } from "../ledger.js";
import type { VariableBound } from "../presolve/probing.js";
import { activity, isFractional, type Program, type Row } from "../program.js";
import { Relaxation, type States } from "../relaxation.js";
import { type Cut, Cutter } from "./cutter.js";
import { separateGomory, separatePaths } from "./separators.js";

/** The rounds end after so many in a row have each added less than this share of what all have gained. */
const [PATIENCE, STALL] = [3, 0.005];
const MOST_CUTS = 300;
/** The cosine above which the weaker of two cuts is left out. */
const PARALLEL = 0.8;
const OLDEST = 2;

export interface Root {
  program: Program;
  states: States | undefined;
}

/** The rows of two entries that bound a continuous column by an integer one. */
function statedBounds({ rows, integer }: Program): VariableBound[] {
  return rows.flatMap(({ index, values, lower, upper }) => {
    if (index.length !== 2 || integer[index[0]] === integer[index[1]]) return [];
    const own = integer[index[0]];
    const [column, by, a, b] = [index[own], index[1 - own], values[own], values[1 - own]];
    return [1, -1].flatMap((side) => {
      const constant = (side > 0 ? upper : -lower) / Math.abs(a);
      return constant < Infinity
        ? [{ column, sign: side * Math.sign(a), by, slope: (-side * b) / Math.abs(a), constant }]
        : [];
    });
  });
}

/** The deepest cuts that are not nearly parallel, with sparse ones preferred, up to a number of nonzeros. */
function select(cuts: Cut[], columns: number, nonzeros: number): Row[] {
  const merit = ({ efficacy, row }: Cut): number => efficacy / Math.sqrt(10 + row.index.length);
  const chosen: Cut[] = [];
  const dense = new Float64Array(columns);
  let left = nonzeros;
  for (const cut of cuts.sort((a, b) => merit(b) - merit(a))) {
    const { index, values } = cut.row;
    if (chosen.length === MOST_CUTS || index.length > left) continue;
    for (let k = 0; k < index.length; k++) dense[index[k]] = values[k] / cut.norm;
    if (chosen.every(({ row, norm }) => activity(row, dense) < PARALLEL * norm)) {
      chosen.push(cut);
      left -= index.length;
    }
    for (const j of index) dense[j] = 0;
  }
  return chosen.map(({ row }) => row);
}

/** Drops the cuts that have been slack for longer than `oldest`, and adds others with their slacks basic. */
function exchange(program: Program, states: States, oldest: number, added: Row[]): Root {
  const columns = program.c.length;
  const [rows, kept] = [[] as Row[], Array.from(states.subarray(0, columns))];
  for (const [i, row] of program.rows.entries()) {
    const age = row.age === undefined ? undefined : states[columns + i] === BASIC ? row.age + 1 : 0;
    if (age !== undefined && age > oldest) continue;
    rows.push(
      age === row.age ? row : { index: row.index, values: row.values, lower: row.lower, upper: row.upper, age },
    );
    kept.push(states[columns + i]);
  }
  return {
    program: { ...program, rows: [...rows, ...added] },
    states: new Int8Array([...kept, ...added.map(() => BASIC)]),
  };
}

/**
 * Solves the root's relaxation and adds rounds of cuts, showing each optimum to `isEnough`. Returns the ending instead
 * if it has no optimum.
 */
export function strengthen(
  given: Program,
  implied: VariableBound[],
  ledger: Ledger,
  mostRounds: number,
  isEnough: (lp: Relaxation) => boolean,
): Root | string {
  const variableBounds = [...statedBounds(given), ...implied];
  const columns = given.c.length;
  const nonzeros = given.rows.reduce((sum, row) => sum + (row.age === undefined ? row.index.length : 0), 0);
  let root: Root = { program: given, states: undefined };
  let sound: Root | undefined;
  let [first, last, stalls] = [0, 0, 0];
  for (let round = 0; ; round++) {
    const { program } = root;
    const next = Relaxation.of(program, ledger, root.states, (lp) => {
      const ending = lp.solve(program, round > 0);
      if (ending !== "optimal") return ending;
      const { bound, x } = lp;
      if (round === 0) first = bound;
      else stalls = bound - last > STALL * (bound - first) + ledger.resolution(bound) ? 0 : stalls + 1;
      last = bound;
      sound = exchange(program, lp.save(), 0, []);
      if (isEnough(lp) || ledger.mustStop() || round === mostRounds || stalls === PATIENCE) return ending;
      if (!x.some((value, j) => program.integer[j] && isFractional(value))) return ending;
      const cutter = new Cutter(program, x, variableBounds);
      separatePaths(cutter);
      separateGomory(cutter, lp);
      const cuts = select(cutter.cuts, columns, 500 + nonzeros / 2);
      return cuts.length > 0 ? exchange(program, lp.save(), OLDEST, cuts) : ending;
    });
    // If cuts leave nothing, the tree confirms it without them.
    if (typeof next === "string") return sound ?? next;
    root = next;
  }
}
