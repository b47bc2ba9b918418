// A sparse matrix laid out for products alone. Loops over short compressed rows spend their time on mispredicted
// branches, so lines of like length are taken four at a time, with their entries interleaved.
import { F64, I32 } from "../shared/arrays";
import { addProduct, high, low, total } from "../shared/simd";

@unmanaged
export class Sliced {
  /** Slices of four short lines come first. Each later slice is one long line, spread over the four lanes. */
  shortSlices: i32;
  slices: i32;
  /** Where each slice's entries end. Its length is a multiple of 4, padded with zeros. */
  end: I32;
  /** Four lines for each short slice, and one for each long. An unused lane has the line just past the last. */
  line: I32;
  index: I32;
  values: F64;
}

/** (x[index[k]], x[index[k + 1]]). */
function gather(x: F64, index: I32, k: i32): v128 {
  const first = v128.load64_zero(changetype<usize>(x.from(index[k])));
  return v128.load64_lane(changetype<usize>(x.from(index[k + 1])), first, 1);
}

/** out[line] ← the product of that line with x. `out` needs one spare entry, which becomes zero. */
export function multiplySliced(matrix: Sliced, x: F64, out: F64): void {
  const end = matrix.end;
  const index = matrix.index;
  const values = matrix.values;
  const shortSlices = matrix.shortSlices;
  let line = matrix.line;
  for (let slice = 0, k = 0, slices = matrix.slices; slice < slices; slice++) {
    let left = f64x2.splat(0);
    let right = left;
    for (const last = end[slice]; k < last; k += 4) {
      left = addProduct(left, values.pair(k), gather(x, index, k));
      right = addProduct(right, values.pair(k + 2), gather(x, index, k + 2));
    }
    if (slice < shortSlices) {
      out[line[0]] = low(left);
      out[line[1]] = high(left);
      out[line[2]] = low(right);
      out[line[3]] = high(right);
      line = line.from(4);
    } else {
      out[line[0]] = total(f64x2.add(left, right));
      line = line.from(1);
    }
  }
}
