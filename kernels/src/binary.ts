// One binary serves every host. These edits, made as a module is first compiled, fit it to the one at hand.

const [IMPORT_SECTION, HEADER_BYTES] = [2, 8];

/** Makes the module import a shared memory of up to 65,536 pages. That memory is its only import. */
export function withSharedMemory(code: Uint8Array): Uint8Array<ArrayBuffer> {
  let at = HEADER_BYTES;
  while (code[at++] !== IMPORT_SECTION) {
    let size = 0;
    for (let shift = 0; shift === 0 || code[at - 1] >= 128; shift += 7) size |= (code[at++] & 127) << shift;
    at += size;
  }
  // The section ends with the memory's flags and its minimum, a byte each.
  const end = at + 1 + code[at];
  const edited = new Uint8Array(code.length + 3);
  edited.set(code.subarray(0, end));
  edited.set([0x80, 0x80, 0x04], end);
  edited.set(code.subarray(end), end + 3);
  edited[at] += 3;
  edited[end - 2] = 3;
  return edited;
}

const [SIMD, MULTIPLY, ADD, LOCAL, NOTHING] = [0xfd, 0xf2, 0xf0, 0x20, 0x01];
const FUSED = [SIMD, 0x87, 0x02];

/**
 * Turns each `f64x2.mul, local.get, f64x2.add` into `local.get, f64x2.relaxed_madd`, in place. Returns how many it
 * found.
 */
export function fuseProducts(code: Uint8Array): number {
  let count = 0;
  for (let k = code.indexOf(MULTIPLY); k >= 0; k = code.indexOf(MULTIPLY, k + 1)) {
    const isProduct = code[k - 1] === SIMD && code[k + 1] === 1 && code[k + 2] === LOCAL;
    if (!isProduct || code[k + 4] !== SIMD || code[k + 5] !== ADD || code[k + 6] !== 1) continue;
    code.set([LOCAL, code[k + 3], ...FUSED, NOTHING, NOTHING, NOTHING], k - 1);
    count++;
  }
  return count;
}

/** Whether the host has relaxed SIMD: Node from 22 and Chromium do. The probe is one function with that instruction. */
export function canFuse(): boolean {
  const [header, types, functions] = [
    [0, 97, 115, 109, 1, 0, 0, 0],
    [1, 6, 1, 96, 1, 123, 1, 123],
    [3, 2, 1, 0],
  ];
  const body = [10, 13, 1, 11, 0, LOCAL, 0, LOCAL, 0, LOCAL, 0, ...FUSED, 11];
  return WebAssembly.validate(Uint8Array.from([...header, ...types, ...functions, ...body]));
}
