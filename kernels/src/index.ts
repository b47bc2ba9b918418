// For the other @opt packages, which pin this one's version. No promise of compatibility covers these names.
export { LimitError, OptError } from "./errors.js";
export * from "./generated/index.js";
export { Heap } from "./heap.js";
export { MAX_HEAP_BYTES } from "./machine.js";
export { type F64, f64At, type I32, i32At, type Ref } from "./pointers.js";
export { MAX_TASKS } from "./threads/board.js";
export { crew, threadsFor } from "./threads/crew.js";
export { processors } from "./threads/host.js";
