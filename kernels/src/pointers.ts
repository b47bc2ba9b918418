declare const target: unique symbol;

/** The byte address of a T in a heap. It stays valid when the heap grows, which a typed-array view does not. */
export type Ref<T> = number & { readonly [target]: T };

export type F64 = Ref<"f64">;
export type I32 = Ref<"i32">;

/** The fields of a kernel record in order, each with its size in bytes. */
export type Layout<T> = readonly (readonly [keyof T, number])[];

/** The address of `array[index]`. */
export function f64At(array: F64, index: number): F64 {
  return (array + 8 * index) as F64;
}

export function i32At(array: I32, index: number): I32 {
  return (array + 4 * index) as I32;
}
