// Reductions that keep some optimal solution. Only the integers' values are ever carried back, since the continuous
// columns are solved for anew on the caller's data.
import { type Box, locksOf, type Program, type Row, toRow } from "../program.js";
import { commonDivisor, haveIntegerSolution } from "./divisors.js";
import { Domain, FEASIBILITY } from "./domain.js";
import { substitute } from "./substitution.js";

const MOST_ROUNDS = 12;

function withoutFixed(row: Row, { lower, upper }: Box): Row {
  const [index, values]: number[][] = [[], []];
  let sum = 0;
  for (let k = 0; k < row.index.length; k++) {
    const j = row.index[k];
    if (lower[j] === upper[j]) sum += row.values[k] * lower[j];
    else if (row.values[k] !== 0) {
      index.push(j);
      values.push(row.values[k]);
    }
  }
  return toRow(index, values, row.lower - sum, row.upper - sum, row.age);
}

/** Divides a row of integers by the divisor of its coefficients, and rounds its sides. Returns whether it has one. */
function divide(row: Row, integer: Uint8Array): boolean {
  if (!row.index.every((j) => integer[j])) return false;
  const divisor = row.index.length === 1 ? Math.abs(row.values[0]) : commonDivisor(row.values);
  if (divisor === 0) return false;
  // The tolerance is in the row's units, so that 1e9·y ≥ 3 still lifts y to 1.
  const floor = (side: number): number =>
    Math.floor(
      side / divisor + Math.min(0.5, FEASIBILITY / Math.max(1, divisor) + 2 ** -50 * Math.abs(side / divisor)),
    );
  row.values = row.values.map((value) => Math.round(value / divisor));
  [row.lower, row.upper] = [-floor(-row.lower), floor(row.upper)];
  return true;
}

/** The greatest value of sign·row. */
function greatest({ index, values }: Row, sign: number, { lower, upper }: Box): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += sign * values[k] * (sign * values[k] > 0 ? upper : lower)[index[k]];
  return sum;
}

/**
 * If an inequality can be violated by at most e, one step of an integer with a coefficient above e makes it redundant.
 * So does a coefficient of e, which has a tighter relaxation. This is what shrinks a big-M constant.
 */
function tightenCoefficients(row: Row, box: Box, integer: Uint8Array): boolean {
  const sign = row.upper < Infinity ? 1 : -1;
  const { index, values } = row;
  const excess = greatest(row, sign, box) - (sign > 0 ? row.upper : -row.lower);
  const isLoose = (value: number, k: number): boolean => integer[index[k]] === 1 && Math.abs(value) > 1.001 * excess;
  if (!(excess > 1e-4) || !values.some(isLoose)) return false;
  row.values = values.map((value, k) => (isLoose(value, k) ? Math.sign(value) * excess : value));
  row[sign > 0 ? "upper" : "lower"] = sign * (greatest(row, sign, box) - excess);
  return true;
}

/** Moves a column to a bound if neither its cost nor any row objects. */
function fixDominated({ c }: Program, rows: Row[], domain: Domain): void {
  const { down, up } = locksOf(rows, c.length);
  const { lower, upper } = domain;
  for (let j = 0; j < c.length; j++) {
    if (c[j] >= 0 && down[j] === 0 && lower[j] > -Infinity) domain.tighten(j, lower[j], lower[j]);
    else if (c[j] <= 0 && up[j] === 0 && upper[j] < Infinity) domain.tighten(j, upper[j], upper[j]);
  }
}

function withoutFixedColumns(program: Program, rows: Row[], box: Box): Program {
  const { c, integer, origin } = program;
  const [removed, place, kept] = [program.removed.slice(), new Int32Array(c.length), [] as number[]];
  let { offset } = program;
  for (let j = 0; j < c.length; j++) {
    if (box.lower[j] < box.upper[j]) place[j] = kept.push(j) - 1;
    else {
      removed[origin[j]] = box.lower[j];
      offset += c[j] * box.lower[j];
    }
  }
  const pick = (from: ArrayLike<number>): number[] => kept.map((j) => from[j]);
  return {
    c: new Float64Array(pick(c)),
    offset,
    rows: rows.map((given) => {
      const row = withoutFixed(given, box);
      for (let k = 0; k < row.index.length; k++) row.index[k] = place[row.index[k]];
      return row;
    }),
    lower: new Float64Array(pick(box.lower)),
    upper: new Float64Array(pick(box.upper)),
    integer: new Uint8Array(pick(integer)),
    origin: new Int32Array(pick(origin)),
    removed,
  };
}

/** Returns nothing if the program has no solution with an objective of at most `cutoff`. */
export function presolve(given: Program, cutoff: number, outOfTime: () => boolean): Program | undefined {
  let program = given;
  let equations: Row[] = [];
  for (let round = 0, changes = 1; round < MOST_ROUNDS && changes > 0 && !outOfTime(); round++) {
    const { integer } = program;
    const { c, offset } = program;
    const costly = [...c.keys()].filter((j) => c[j] !== 0);
    const objective = toRow(costly, c.filter(Boolean), -Infinity, cutoff - offset);
    const domain = new Domain({ ...program, rows: [...program.rows, objective] });
    if (!domain.propagate()) return undefined;
    const rows: Row[] = [];
    [changes, equations] = [0, []];
    for (const original of program.rows) {
      const row = withoutFixed(original, domain);
      if (row.index.length === 0) continue;
      const isWhole = divide(row, integer);
      if (row.lower > row.upper) return undefined;
      if (greatest(row, 1, domain) <= row.upper) row.upper = Infinity;
      if (greatest(row, -1, domain) <= -row.lower) row.lower = -Infinity;
      const sides = Number(row.lower > -Infinity) + Number(row.upper < Infinity);
      if (sides === 0) continue;
      if (row.index.length === 1) {
        const [j, a] = [row.index[0], row.values[0]];
        const [least, most] = a > 0 ? [row.lower / a, row.upper / a] : [row.upper / a, row.lower / a];
        if (domain.tighten(j, least, most)) continue;
        if (integer[j]) return undefined;
      }
      if (sides === 1 && tightenCoefficients(row, domain, integer)) changes++;
      if (isWhole && row.lower === row.upper) equations.push(row);
      rows.push(row);
    }
    fixDominated(program, rows, domain);
    const isWide = (j: number): boolean => domain.upper[j] - domain.lower[j] > 100;
    equations = equations.filter(({ index }) => index.some(isWide));
    const rest = withoutFixedColumns(program, rows, domain);
    const substituted = substitute(rest, rest.rows, rest);
    const reduced = substituted.lower.some((least, j) => least === rest.upper[j])
      ? withoutFixedColumns(substituted, rest.rows, rest)
      : rest;
    changes += program.c.length - reduced.c.length + program.rows.length - rows.length;
    program = reduced;
  }
  return haveIntegerSolution(equations) ? program : undefined;
}
