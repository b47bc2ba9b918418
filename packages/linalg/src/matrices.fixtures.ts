import { Matrix } from "ml-matrix";

export function seeded(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  return next;
}

/** Symmetric and strictly diagonally dominant, with the given signs on the diagonal. */
export function dominant(random, n, density, sign = (_) => 1) {
  const A = Matrix.zeros(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      if (random() >= density) continue;
      const value = 2 * random() - 1;
      A.set(i, j, value).set(j, i, value);
    }
  }
  for (let i = 0; i < n; i++) A.set(i, i, sign(i) * A.getRow(i).reduce((sum, entry) => sum + Math.abs(entry), 0.5));
  return A;
}

/** The Laplacian of a grid with these side lengths, plus `shift` on the diagonal, as triplets. */
export function grid(sides, shift = 0) {
  const n = sides.reduce((product, side) => product * side, 1);
  const entries = [];
  for (let i = 0; i < n; i++) {
    entries.push([i, i, 2 * sides.length + shift]);
    let stride = 1;
    for (const side of sides) {
      if (Math.floor(i / stride) % side > 0) entries.push([i, i - stride, -1], [i - stride, i, -1]);
      stride *= side;
    }
  }
  const [rowIndex, columnIndex, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return { rows: n, columns: n, rowIndex, columnIndex, values };
}

export function toDense({ rows, columns, columnStart, rowIndex, values }) {
  const M = Matrix.zeros(rows, columns);
  for (let j = 0; j < columns; j++) {
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++) M.set(rowIndex[k], j, values[k]);
  }
  return M;
}

export const distance = (x, y) => Array.from(x).reduce((most, entry, i) => Math.max(most, Math.abs(entry - y[i])), 0);
