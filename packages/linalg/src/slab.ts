// A typed array of its own costs a microsecond, which is most of a tiny solve, and a view costs a tenth of that. So
// small working arrays are views of a shared slab. No caller may be handed one: cloning or transferring it would take
// the slab.

const [SLAB_BYTES, MOST_BYTES] = [16_384, 1024];

const slab = { buffer: /* @__PURE__ */ new ArrayBuffer(SLAB_BYTES), used: 0 };

function reserve(bytes: number): number {
  if (slab.used + bytes > SLAB_BYTES) [slab.buffer, slab.used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const start = slab.used;
  slab.used += (bytes + 7) & ~7;
  return start;
}

/** Makes arrays of zeros. */
export interface Allocator {
  floats(length: number): Float64Array;
  integers(length: number): Int32Array;
}

export const owned: Allocator = {
  floats: (length) => new Float64Array(length),
  integers: (length) => new Int32Array(length),
};

export const transient: Allocator = {
  floats(length) {
    if (8 * length > MOST_BYTES) return new Float64Array(length);
    const start = reserve(8 * length);
    return new Float64Array(slab.buffer, start, length);
  },
  integers(length) {
    if (4 * length > MOST_BYTES) return new Int32Array(length);
    const start = reserve(4 * length);
    return new Int32Array(slab.buffer, start, length);
  },
};
