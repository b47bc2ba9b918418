import { InputError, LimitError, limits, OptError } from "@opt/core";
import { Gunzip } from "fflate";

/** Deflate expands at most 1032-fold, so one slice unpacks to 17 MB at most. */
const SLICE = 1 << 14;
const TRAILER = 8;
/** fflate copies an unfinished header at each slice, and allocates for each member, so both need a bound. */
const LONGEST_HEADER = 1 << 18;
const MOST_MEMBERS = 1 << 15;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function extendCrc(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let p = 0; p < bytes.length; p++) crc = CRC_TABLE[(crc ^ bytes[p]) & 255] ^ (crc >>> 8);
  return ~crc;
}

function concatenate(chunks: Uint8Array[], size: number): Uint8Array {
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

function damaged(cause: string): InputError {
  return new InputError("file", `is a truncated or corrupt gzip file (${cause})`);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks every member, within the limit on size. fflate leaves the checksums to its caller. */
export function gunzip(packed: Uint8Array): Uint8Array {
  if (packed.length < 10 + TRAILER) throw damaged("it ends within its header");
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let crc = 0;
  let checked = 0;
  let members = 0;
  let end = 0;
  let lastOutputAt = 0;
  const endMember = (offset: number): void => {
    if (++members > MOST_MEMBERS) throw new LimitError(`the gzip file has more than ${MOST_MEMBERS} members`);
    for (; checked < chunks.length; checked++) crc = extendCrc(crc, chunks[checked]);
    if (view.getInt32(offset - TRAILER, true) !== crc) throw damaged("its checksum does not match");
    crc = 0;
  };
  const stream = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
    lastOutputAt = end;
  });
  stream.onmember = endMember;
  // The size in the trailer is noise in a truncated file, so it is believed only if the ratio so far bears it out.
  const declaresTooMuch = view.getUint32(packed.length - 4, true) > limits.fileBytes;
  try {
    for (let start = 0; start < packed.length; start += SLICE) {
      end = Math.min(start + SLICE, packed.length);
      stream.push(packed.subarray(start, end), end === packed.length);
      if (end - lastOutputAt > LONGEST_HEADER) throw damaged("its header does not end");
      if ((declaresTooMuch ? (size / end) * packed.length : size) > limits.fileBytes) {
        throw new LimitError(`the file unpacks to more than the limit of ${limits.fileBytes} bytes`);
      }
    }
  } catch (error) {
    throw error instanceof OptError ? error : damaged((error as Error).message);
  }
  endMember(packed.length);
  return concatenate(chunks, size);
}
