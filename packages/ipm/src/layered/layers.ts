// Ordered partitions. An order lists the columns by rising δ = √(s/x), which is by falling weight x/s.

/** Cuts the order between each two neighbours that are `apart`. */
function cut(order: Int32Array, apart: (before: number, after: number) => boolean): Int32Array[] {
  const layers: Int32Array[] = [];
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && !apart(order[end - 1], order[end])) continue;
    layers.push(order.subarray(start, end));
    start = end;
  }
  return layers;
}

/**
 * Monteiro and Tsuchiya's layers: the runs that lie in B, or in N. There are none if a tie crosses from one to the
 * other.
 */
export function layersBySide(order: Int32Array, weights: Float64Array, inB: Uint8Array): Int32Array[] | undefined {
  const layers = cut(order, (before, after) => inB[before] !== inB[after]);
  const tied = layers.some((layer, k) => k > 0 && weights[layer[0]] === weights[layers[k - 1].at(-1) as number]);
  return tied ? undefined : layers;
}

/** Vavasis and Ye's layers: a new one begins where δ grows by more than the factor `gap`. */
export function layersByGap(order: Int32Array, weights: Float64Array, gap: number): Int32Array[] {
  return cut(order, (before, after) => weights[before] > gap ** 2 * weights[after]);
}
