import { InputError, LimitError, limits } from "@opt/core";
import { describe } from "@opt/linalg/internal";
import { gunzip, isGzip } from "./gzip.js";

/** The contents of a file: its text, or its bytes, which may be gzipped. */
export type FileContents = string | Uint8Array | ArrayBuffer;

const OTHER_ARCHIVES = { zip: "PK\x03\x04", bzip2: "BZh", xz: "\xfd7zXZ", zstd: "\x28\xb5\x2f\xfd" };

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((character, p) => bytes[p] === character.charCodeAt(0));
}

function requireWithinLimit(size: number): void {
  if (size > limits.fileBytes) throw new LimitError(`the file is longer than the limit of ${limits.fileBytes} bytes`);
}

/** By tag and not by `instanceof`, so that buffers from another realm pass. */
function toBytes(input: unknown): Uint8Array {
  const tag = Object.prototype.toString.call(input);
  if (tag === "[object ArrayBuffer]") return new Uint8Array(input as ArrayBuffer);
  if (tag !== "[object Uint8Array]") {
    throw new InputError("file", `must be a string, a Uint8Array or an ArrayBuffer, got ${describe(input)}`);
  }
  const { buffer, byteOffset, length } = input as Uint8Array;
  return new Uint8Array(buffer, byteOffset, length);
}

function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bits = 0;
  let p = 0;
  for (const last = bytes.length - 4; p <= last; p += 4) bits |= view.getInt32(p, true);
  for (; p < bytes.length; p++) bits |= bytes[p];
  return (bits & 0x80808080) === 0;
}

/** Every format opens with an ASCII character, so UTF-16 without a mark shows as a zero in the first two bytes. */
function utf16Variant(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe") || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff") || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return undefined;
}

function encode(text: string): Uint8Array {
  requireWithinLimit(text.length);
  return new TextEncoder().encode(text);
}

function transcode(bytes: Uint8Array): Uint8Array {
  const utf16 = utf16Variant(bytes);
  if (utf16) return encode(new TextDecoder(utf16).decode(bytes));
  if (isAscii(bytes)) return bytes;
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return bytes;
  } catch {
    return encode(new TextDecoder("latin1").decode(withoutMark(bytes)));
  }
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  return startsWith(bytes, "\xef\xbb\xbf") ? bytes.subarray(3) : bytes;
}

/** The text of a file as UTF-8 without a byte-order mark, however it was packed and encoded. */
export function toUtf8(input: FileContents): Uint8Array {
  if (typeof input === "string") return withoutMark(encode(input));
  const bytes = toBytes(input);
  requireWithinLimit(bytes.length);
  for (const [archive, signature] of Object.entries(OTHER_ARCHIVES)) {
    if (startsWith(bytes, signature)) {
      throw new InputError("file", `is packed with ${archive}; unpack it first, or pack it with gzip`);
    }
  }
  return withoutMark(transcode(isGzip(bytes) ? gunzip(bytes) : bytes));
}

/** Text pasted from a web page or a document has no-break spaces between its words. */
export function withPlainSpaces(bytes: Uint8Array): Uint8Array {
  return isAscii(bytes) ? bytes : encode(new TextDecoder().decode(bytes).replace(/\p{Zs}/gu, " "));
}
