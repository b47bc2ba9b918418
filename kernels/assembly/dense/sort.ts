import { F64, I32 } from "../shared/arrays";

/** Lists the indices in ascending order of key. Insertion is enough beside the cubic work on the same matrix. */
export function sortIndices(n: i32, keys: F64, order: I32): void {
  for (let i = 0; i < n; i++) {
    const key = keys[i];
    let place = i;
    for (; place > 0 && keys[order[place - 1]] > key; place--) order[place] = order[place - 1];
    order[place] = i;
  }
}
