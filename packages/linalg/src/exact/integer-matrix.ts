import { lcm } from "./gcd.js";
import type { Rational } from "./rational.js";
import type { IntegerMatrix, RationalMatrix, ScaledVector } from "./types.js";

export function overCommonDenominator(values: readonly Rational[]): ScaledVector {
  let denominator = 1n;
  for (const value of values) denominator = lcm(denominator, value.denominator);
  return { numerators: values.map((value) => value.numerator * (denominator / value.denominator)), denominator };
}

/** diag(rowScale)·A, with the least positive scales that make it whole. */
export function clearDenominators(A: RationalMatrix): { matrix: IntegerMatrix; rowScale: bigint[] } {
  const { rowIndex } = A;
  const rowScale = new Array<bigint>(A.rows).fill(1n);
  for (let k = 0; k < rowIndex.length; k++) rowScale[rowIndex[k]] = lcm(rowScale[rowIndex[k]], A.values[k].denominator);
  const values = A.values.map(({ numerator, denominator }, k) => {
    const scale = rowScale[rowIndex[k]];
    return scale === denominator ? numerator : numerator * (scale / denominator);
  });
  return { matrix: { ...A, values }, rowScale };
}

export function integerTimes(A: IntegerMatrix, x: readonly bigint[]): bigint[] {
  const { columnStart, rowIndex, values } = A;
  const out = new Array<bigint>(A.rows).fill(0n);
  for (let j = 0; j < A.columns; j++) {
    if (x[j] === 0n) continue;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) out[rowIndex[k]] += values[k] * x[j];
  }
  return out;
}

export function integerTransposeTimes(A: IntegerMatrix, y: readonly bigint[]): bigint[] {
  const { columnStart, rowIndex, values } = A;
  const out: bigint[] = [];
  for (let j = 0; j < A.columns; j++) {
    let sum = 0n;
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) {
      if (y[rowIndex[k]] !== 0n) sum += values[k] * y[rowIndex[k]];
    }
    out.push(sum);
  }
  return out;
}

/** For each of `length` indices, its place in `chosen`, or −1. */
export function placesIn(chosen: readonly number[], length: number): Int32Array {
  const places = new Int32Array(length).fill(-1);
  for (let k = 0; k < chosen.length; k++) places[chosen[k]] = k;
  return places;
}

/** The given rows and columns, in the order given. Its columns are sorted only if `rows` is. */
export function submatrix(A: IntegerMatrix, rows: readonly number[], columns: readonly number[]): IntegerMatrix {
  const places = placesIn(rows, A.rows);
  const columnStart = new Int32Array(columns.length + 1);
  const rowIndex: number[] = [];
  const values: bigint[] = [];
  for (let place = 0; place < columns.length; place++) {
    for (let k = A.columnStart[columns[place]]; k < A.columnStart[columns[place] + 1]; k++) {
      if (places[A.rowIndex[k]] < 0) continue;
      rowIndex.push(places[A.rowIndex[k]]);
      values.push(A.values[k]);
    }
    columnStart[place + 1] = values.length;
  }
  return { rows: rows.length, columns: columns.length, columnStart, rowIndex: new Int32Array(rowIndex), values };
}
