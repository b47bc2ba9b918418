import { type Bytes, gunzip } from "./gzip.js";
import type { Source } from "./read.js";

export const MAX_EDITABLE_BYTES = 16e6;
const PREVIEW_BYTES = 50_000;

/** The encodings that `readProblem` takes. */
function decode(bytes: Bytes): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** A file that is too large to edit, or that the browser cannot unpack, goes to the reader as it is. */
export async function openFile(file: File): Promise<Source> {
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const plain = isGzip ? await gunzip(bytes, MAX_EDITABLE_BYTES).catch(() => undefined) : bytes;
  if (!plain) return { name, text: "", bytes };
  if (plain.length > MAX_EDITABLE_BYTES) return { name, text: decode(plain.subarray(0, PREVIEW_BYTES)), bytes };
  return { name: name.replace(/\.gz$/i, ""), text: decode(plain) };
}
