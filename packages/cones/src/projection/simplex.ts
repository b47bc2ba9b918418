/** The nearest nonnegative vector whose entries add up to 1. It is max(x − level, 0) for some level. */
export function projectToSimplex(x: Float64Array): Float64Array {
  const descending = x.toSorted().reverse();
  // Measured from the greatest entry, so that the 1 is not lost beside it.
  const top = descending[0];
  let level = -1;
  for (let count = 1, sum = -1; count < x.length && descending[count] - top > level; ) {
    sum += descending[count++] - top;
    level = sum / count;
  }
  return x.map((entry) => Math.max(0, entry - top - level));
}
