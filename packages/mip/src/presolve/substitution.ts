import { type Box, type Program, type Row, toRow } from "../program.js";

/** The pivot must be this share of the largest coefficient in its equation. */
const LEAST_PIVOT = 1e-3;
/** The most entries that one substitution may add. */
const MOST_FILL = 2;

/** row − factor·equation, without the column that they cancel in. */
function eliminate(row: Row, equation: Row, column: number): Row {
  const terms = new Map(Array.from(row.index, (j, k) => [j, row.values[k]]));
  const factor = (terms.get(column) as number) / equation.values[equation.index.indexOf(column)];
  const less = (value: number, term: number): number =>
    Math.abs(value - term) <= 1e-13 * Math.abs(term) ? 0 : value - term;
  for (const [k, j] of equation.index.entries()) {
    const value = less(terms.get(j) ?? 0, factor * equation.values[k]);
    if (value === 0) terms.delete(j);
    else terms.set(j, value);
  }
  const shift = factor * equation.upper;
  return toRow([...terms.keys()], [...terms.values()], less(row.lower, shift), less(row.upper, shift), row.age);
}

/**
 * Solves equations for continuous columns, where that adds few entries. The column's bounds become the equation's
 * sides, and the column is left fixed at zero. This turns slacks into inequalities, and can lay bare an equation of
 * integers. It changes `rows` and `box`, and returns the program with the new objective.
 */
export function substitute(program: Program, rows: Row[], box: Box): Program {
  const { integer } = program;
  const c = program.c.slice();
  let { offset } = program;
  const rowsOf: number[][] = Array.from(c, () => []);
  for (const [i, { index }] of rows.entries()) for (const j of index) if (!integer[j]) rowsOf[j].push(i);
  // The lists do not follow the changes, so the other columns of a used equation wait for the next round.
  const isSettled = new Uint8Array(c.length);
  for (let i = 0; i < rows.length; i++) {
    const equation = rows[i];
    const { index, values, upper: side } = equation;
    if (equation.lower !== side || index.length < 2) continue;
    const largest = values.reduce((most, a) => Math.max(most, Math.abs(a)), 0);
    const continuous = index.reduce((count, j) => count + 1 - integer[j], 0);
    const k = index.findIndex((j, k) => {
      if (integer[j] || isSettled[j] || Math.abs(values[k]) < LEAST_PIVOT * largest) return false;
      // A cost that is spread over other continuous columns would no longer bound them.
      if (c[j] !== 0 && index.length > 2 && continuous > 1) return false;
      const isFree = box.lower[j] === -Infinity && box.upper[j] === Infinity;
      const others = rowsOf[j].length - 1;
      return others * (index.length - 2) <= (isFree ? index.length + MOST_FILL : 0);
    });
    if (k < 0) continue;
    const [column, pivot] = [index[k], values[k]];
    for (const other of rowsOf[column]) if (other !== i) rows[other] = eliminate(rows[other], equation, column);
    const price = c[column] / pivot;
    offset += price * side;
    for (const [q, j] of index.entries()) {
      const term = price * values[q];
      c[j] = Math.abs(c[j] - term) <= 1e-13 * Math.abs(term) ? 0 : c[j] - term;
      isSettled[j] = 1;
    }
    const ends = [side - pivot * box.lower[column], side - pivot * box.upper[column]];
    const isOther = (_: number, q: number): boolean => q !== k;
    rows[i] = toRow(index.filter(isOther), values.filter(isOther), Math.min(...ends), Math.max(...ends));
    box.lower[column] = box.upper[column] = 0;
  }
  return { ...program, c, offset };
}
