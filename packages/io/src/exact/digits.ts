import type { ExactValues } from "@opt/core";
import type { TripletList } from "@opt/linalg/internal";
import { type Literal, plus } from "./literal.js";

/** For an array of doubles, the text of those whose literals they do not print as. It is empty for most files. */
export class Digits {
  readonly texts: (string | undefined)[] = [];

  set(k: number, text: string | undefined): void {
    const { texts } = this;
    if (text === undefined && k >= texts.length) return;
    while (texts.length < k) texts.push(undefined);
    texts[k] = text;
  }

  read(numbers: ArrayLike<number>, k: number): Literal {
    return k < this.texts.length ? (this.texts[k] ?? numbers[k]) : numbers[k];
  }

  write(numbers: Float64Array, k: number, literal: Literal): void {
    numbers[k] = Number(literal) + 0;
    this.set(k, typeof literal === "string" ? literal : undefined);
  }

  /** The texts at the first `length` places, if there is one. */
  entries(length: number): ExactValues["c"] {
    const index: number[] = [];
    for (let k = 0; k < Math.min(length, this.texts.length); k++) if (this.texts[k] !== undefined) index.push(k);
    return index.length > 0 ? { index, values: index.map((k) => this.texts[k] as string) } : undefined;
  }
}

/** Adds each duplicate exactly to the first entry in its place, and leaves a zero. Returns whether there was one. */
export function mergeDuplicates(A: TripletList, digits: Digits, rows: number, columns: number): boolean {
  const { rowIndex, columnIndex, values, count } = A;
  // Each column's entries as a linked list, and each row's latest entry. 0 is none.
  const [first, next, latest] = [new Int32Array(columns), new Int32Array(count), new Int32Array(rows)];
  for (let k = count - 1; k >= 0; k--) {
    next[k] = first[columnIndex[k]];
    first[columnIndex[k]] = k + 1;
  }
  let found = false;
  for (let j = 0; j < columns; j++) {
    for (let k = first[j] - 1; k >= 0; k = next[k] - 1) {
      const earlier = latest[rowIndex[k]] - 1;
      if (earlier < 0 || columnIndex[earlier] !== j) latest[rowIndex[k]] = k + 1;
      else {
        digits.write(values, earlier, plus(digits.read(values, earlier), digits.read(values, k)));
        digits.write(values, k, 0);
        found = true;
      }
    }
  }
  return found;
}
