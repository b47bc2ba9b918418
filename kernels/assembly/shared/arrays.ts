// Arrays as bare addresses: no header, no length and no bounds check, but the usual x[i].

@unmanaged
export class F64 {
  @inline
  @operator("[]")
  get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>i) << 3), value);
  }

  /** Entries i and i + 1. */
  @inline
  pair(i: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline
  setPair(i: i32, value: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>i) << 3), value);
  }

  /** Entry i in both lanes. */
  @inline
  twice(i: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + ((<usize>i) << 3));
  }

  /** The array that starts at entry i. */
  @inline
  from(i: i32): F64 {
    return changetype<F64>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline
  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, (<usize>length) << 3);
  }

  @inline
  copy(source: F64, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (<usize>length) << 3);
  }
}

@unmanaged
export class I32 {
  @inline
  @operator("[]")
  get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>i) << 2));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>i) << 2), value);
  }

  /** The array that starts at entry i. */
  @inline
  from(i: i32): I32 {
    return changetype<I32>(changetype<usize>(this) + ((<usize>i) << 2));
  }

  @inline
  fill(value: i32, length: i32): void {
    for (let i = 0; i < length; i++) this[i] = value;
  }
}

/** The end of a linked list, or the parent of a root. */
export const NONE: i32 = -1;
