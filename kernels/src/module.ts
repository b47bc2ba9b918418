import { decode } from "./armour.js";
import { canFuse, fuseProducts, withSharedMemory } from "./binary.js";

/** WebAssembly code, embedded as text and compiled on first use. T is the interface of its functions. */
export interface KernelModule<T> {
  readonly text: string;
  /** Whether its products may be fused with their sums, where the host can. */
  readonly fusible: boolean;
  ordinary?: WebAssembly.Module;
  shared?: WebAssembly.Module;
  /** Never set: it carries the type. */
  readonly functions?: T;
}

export function compile(module: KernelModule<unknown>, isShared: boolean): WebAssembly.Module {
  const kind = isShared ? "shared" : "ordinary";
  if (!module[kind]) {
    const code = decode(module.text);
    if (module.fusible && canFuse()) fuseProducts(code);
    module[kind] = new WebAssembly.Module(isShared ? withSharedMemory(code) : code);
  }
  return module[kind];
}
